import { expectedPosts } from '../contenders/core/blog.js'
import { startTask } from '../measure/launch.js'
import { rateMark } from '../measure/marks.js'
import type { Workload } from '../measure/workload.js'

const ROWS = 1000

export const CORE: Workload[] = (['objects', 'json'] as const).map(output => ({
  name: `core/${output}`,
  description: `1,000 rows with a to-one and a to-many relation, from memory to ${output === 'json' ? 'JSON text' : output}`,
  contenders: [
    {
      name: 'rql',
      start: () => startTask('core', { rows: ROWS, output }),
      expected: () => expectedPosts(ROWS),
    },
    { name: 'graphql-jit', start: () => startTask('graphqlJit', { rows: ROWS, output }) },
  ],
  marks: [rateMark('graphql-jit', 2)],
}))
