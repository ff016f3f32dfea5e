import type { DecoderName } from '../contenders/decode.js'
import { startTask } from '../measure/launch.js'
import { rateMark } from '../measure/marks.js'
import type { Workload } from '../measure/workload.js'

const DECODERS: DecoderName[] = ['rql', 'rql-next', 'pg-protocol']

export const WIRE: Workload[] = [
  {
    name: 'wire/decode',
    description: 'About 3,500 rows from bytes in memory, a string for each cell',
    contenders: DECODERS.map(decoder => ({
      name: decoder,
      start: ({ url, dataset }) => startTask('decode', { decoder, url, sql: dataset.allRows }),
    })),
    marks: [rateMark('pg-protocol', 1.5), rateMark('pg-protocol', undefined, 'rql-next')],
  },
]
