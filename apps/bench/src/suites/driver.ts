import { TypeOid } from '@rql/pg-wire'
import type { DriverName, Job } from '../contenders/drivers/tasks.js'
import { type Dataset, scatter } from '../data/dataset.js'
import { ITEMS, POOL_SIZE } from '../data/fixtures.js'
import { times } from '../load/drive.js'
import { startTask } from '../measure/launch.js'
import { type Mark, rateMark } from '../measure/marks.js'
import type { Workload } from '../measure/workload.js'

interface DriverWorkload {
  readonly description: string
  readonly lanes: number
  readonly peers: readonly DriverName[]
  /** Default: as quick as the best peer. */
  readonly marks?: readonly Mark[]
  job(dataset: Dataset): Job
}

const PEERS: DriverName[] = ['postgres', 'pg', 'postgrejs']
// postgrejs has no COPY.
const COPY_PEERS: DriverName[] = ['postgres', 'pg']
const [INT4_ARRAY_OID, TEXT_ARRAY_OID] = [1007, 1009]

function oneRow({ oneRow, keys }: Dataset): Extract<Job, { kind: 'query' }> {
  const types = [typeof keys[0] === 'number' ? TypeOid.int4 : TypeOid.text]
  return { kind: 'query', text: oneRow, valueSets: keys.map(key => [key]), types }
}

const WORKLOADS: Record<string, DriverWorkload> = {
  serial: {
    description: 'One row by key, one at a time',
    lanes: 1,
    peers: [...PEERS, 'floor'],
    marks: [rateMark('postgres', 1)],
    job: oneRow,
  },
  concurrent: {
    description: 'One row by key, 64 in flight on 4 connections',
    lanes: 64,
    peers: [...PEERS, 'pg-pipelined', 'floor'],
    marks: [rateMark('postgres', 1.15), rateMark('floor', 0.9)],
    job: oneRow,
  },
  rows: {
    description: 'About 3,500 rows, as objects',
    lanes: 1,
    peers: [...PEERS, 'floor'],
    marks: [rateMark('postgres', 1), { subject: 'rql', metric: 'cpuUs', beside: ['postgres'], atMost: 0.75 }],
    job: ({ allRows }) => ({ kind: 'query', text: allRows, valueSets: [[]] }),
  },
  transactions: {
    description: 'Begin, update, select, commit; 16 in flight on 4 connections',
    lanes: 16,
    peers: PEERS,
    job: () => ({
      kind: 'transaction',
      texts: ['update account set visits = visits + 1 where id = $1', 'select * from item where id = $1'],
      valueSets: scatter(250, ITEMS).map(id => [id]),
    }),
  },
  'copy-in': {
    description: 'COPY of 20,000 rows to the server',
    lanes: 1,
    peers: COPY_PEERS,
    job: () => ({ kind: 'copyIn', rows: 20_000 }),
  },
  'copy-out': {
    description: 'COPY of 20,000 rows from the server',
    lanes: 1,
    peers: COPY_PEERS,
    job: () => ({ kind: 'copyOut', text: 'copy part to stdout' }),
  },
  arrays: {
    description: 'An int4[] and a text[] of 10,000 elements each, there and back',
    lanes: 1,
    peers: PEERS,
    job: () => ({
      kind: 'query',
      text: 'select $1::int4[] as numbers, $2::text[] as words',
      types: [INT4_ARRAY_OID, TEXT_ARRAY_OID],
      valueSets: [[times(10_000, index => index * 1009), times(10_000, index => `word ${index}`)]],
    }),
  },
  bytea: {
    description: 'A bytea of 1 MiB, there and back',
    lanes: 1,
    peers: PEERS,
    job: () => ({ kind: 'bytea', size: 2 ** 20 }),
  },
  mixed: {
    description:
      'One row by key, 16 in flight, while two 150 ms statements keep running on the same 4 connections',
    lanes: 16,
    peers: PEERS,
    job: dataset => ({ ...oneRow(dataset), background: times(2, () => 'select 1 from pg_sleep(0.15)') }),
  },
}

export const DRIVER: Workload[] = Object.entries(WORKLOADS).map(
  ([name, { description, lanes, peers, marks = [rateMark(peers, 1)], job }]) => ({
    name: `driver/${name}`,
    description,
    marks,
    contenders: ['rql' as const, ...peers].map(driver => ({
      name: driver,
      start: ({ url, dataset }) =>
        startTask('driver', {
          driver,
          url,
          lanes,
          connections: Math.min(lanes, POOL_SIZE),
          job: job(dataset),
        }),
    })),
  }),
)
