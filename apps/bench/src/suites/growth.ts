import { rqlRequest } from '../contenders/api/requests.js'
import { startRqlServe } from '../contenders/api/rql-serve.js'
import { expectedPosts } from '../contenders/core/blog.js'
import { WIDE_FIELDS } from '../data/fixtures.js'
import { times } from '../load/drive.js'
import type { HttpRequest } from '../load/http-client.js'
import { httpTask } from '../load/http-task.js'
import { startTask, underLoad } from '../measure/launch.js'
import type { Metric } from '../measure/marks.js'
import type { Contender, Workload } from '../measure/workload.js'

/** What "about tenfold" allows. */
const MOST_GROWTH = 12
const METRICS: Metric[] = ['p50Ms', 'cpuUs', 'allocatedBytes', 'peakBytes']

type Sized = Omit<Contender, 'name'>

function growth(name: string, description: string, base: number, atSize: (size: number) => Sized): Workload {
  return {
    name: `growth/${name}`,
    description,
    contenders: [
      { name: 'rql-1x', ...atSize(base) },
      { name: 'rql-10x', ...atSize(10 * base) },
    ],
    marks: METRICS.map(metric => ({ subject: 'rql-10x', metric, beside: ['rql-1x'], atMost: MOST_GROWTH })),
  }
}

function served(request: HttpRequest, expected: () => unknown): Sized {
  return {
    async start({ url }) {
      const { child, port } = await startRqlServe(url, 'public')
      return underLoad(child, httpTask(port, 1, [request]))
    },
    expected: () => [expected()],
  }
}

const ids = (count: number): number[] => times(count, index => index + 1)

export const GROWTH: Workload[] = [
  growth('rows', '`rql serve`: 1,000 and 10,000 rows, each with a to-one relation', 1000, take =>
    served(rqlRequest('listParts', { take }, { name: true, item: { select: { name: true } } }), () =>
      ids(take).map(id => ({ name: `Part ${id}`, item: { name: `Item ${Math.ceil(id / 2)}` } })),
    ),
  ),
  growth('keys', '`rql serve`: 200 and 2,000 keys in a filter, and as many in a to-many batch', 200, count =>
    served(
      rqlRequest('listItems', { where: { id: { in: ids(count) } } }, { parts: { select: { id: true } } }),
      () => ids(count).map(id => ({ parts: [{ id: 2 * id - 1 }, { id: 2 * id }] })),
    ),
  ),
  growth('fields', '`rql serve`: 15 and 150 fields of 100 rows', 15, count => {
    const fields = WIDE_FIELDS.slice(0, count)
    return served(rqlRequest('listWides', {}, Object.fromEntries(fields.map(field => [field, true]))), () =>
      ids(100).map(id => Object.fromEntries(fields.map(field => [field, `${field} of ${id}`]))),
    )
  }),
  growth('core', 'The core alone: 1,000 and 10,000 rows with two batched relations', 1000, rows => ({
    start: () => startTask('core', { rows, output: 'json' }),
    expected: () => expectedPosts(rows),
  })),
]
