import { Readable, type Writable } from 'node:stream'
import { finished, pipeline } from 'node:stream/promises'
import { cycle, type Task, times } from '../../load/drive.js'
import { comparable } from '../../measure/answers.js'
import type { Driver, Run } from './driver.js'

const DRIVERS = {
  rql: async () => (await import('./rql.js')).open,
  postgres: async () => (await import('./postgres.js')).open,
  pg: async () => (await import('./pg.js')).open,
  'pg-pipelined': async () => (await import('./pg.js')).openPipelined,
  postgrejs: async () => (await import('./postgrejs.js')).open,
}

export type DriverName = keyof typeof DRIVERS | 'floor'

export type Job =
  | {
      readonly kind: 'query'
      readonly text: string
      readonly valueSets: readonly unknown[][]
      readonly types?: number[]
      /** Statements that are each kept running meanwhile. */
      readonly background?: readonly string[]
    }
  | {
      readonly kind: 'transaction'
      readonly texts: [string, string]
      readonly valueSets: readonly unknown[][]
    }
  | { readonly kind: 'bytea'; readonly size: number }
  | { readonly kind: 'copyIn'; readonly rows: number }
  | { readonly kind: 'copyOut'; readonly text: string }

export interface DriverOptions {
  readonly driver: DriverName
  readonly url: string
  readonly connections: number
  readonly lanes: number
  readonly job: Job
}

const BYTEA_OID = 17
const ROWS_IN_CHUNK = 2000

export async function start(options: DriverOptions): Promise<Task> {
  const task = await createTask(options)
  return { ...task, answer: async () => comparable(await task.answer()) }
}

async function createTask({ driver: name, job, ...options }: DriverOptions): Promise<Task> {
  const { url, connections, lanes } = options
  const unsupported = new Error(`It cannot run a ${job.kind} job.`)
  if (name === 'floor') {
    if (job.kind !== 'query') throw unsupported
    return (await import('./floor.js')).floorTask({ ...options, ...job })
  }
  const driver: Driver = await (await DRIVERS[name]())(url, connections)

  function repeat(run: Run<unknown>, valueSets: readonly unknown[][]): Task {
    return {
      lanes,
      operation: (index, lane) => run(cycle(valueSets, index), lane),
      async answer() {
        const answers: unknown[] = []
        for (const values of valueSets) answers.push(driver.rowsOf(await run(values, 0)).map(Object.values))
        return answers
      },
    }
  }

  switch (job.kind) {
    case 'query': {
      const background: (() => PromiseLike<unknown>)[] = []
      for (const [lane, text] of (job.background ?? []).entries()) {
        const run = await driver.prepare(text)
        background.push(() => run([], lane))
      }
      return { ...repeat(await driver.prepare(job.text, job.types), job.valueSets), background }
    }
    case 'transaction':
      if (!driver.prepareTransaction) throw unsupported
      return repeat(await driver.prepareTransaction(...job.texts), job.valueSets)
    case 'bytea': {
      const bytes = Buffer.alloc(job.size).map((_, index) => (index * 31) % 251)
      return repeat(await driver.prepare('select $1::bytea as bytes', [BYTEA_OID]), [[bytes]])
    }
    case 'copyIn':
      if (!driver.copyFrom) throw unsupported
      return { lanes, ...(await copyIn(driver, driver.copyFrom, job.rows)) }
    case 'copyOut':
      if (!driver.copyTo) throw unsupported
      return { lanes, ...copyOut(driver.copyTo, job.text) }
  }
}

type Work = Pick<Task, 'operation' | 'answer'>

async function copyIn(driver: Driver, copyFrom: Required<Driver>['copyFrom'], rows: number): Promise<Work> {
  const line = (id: number): string => `${id}\tItem number ${id}\t${id % 500}.99\n`
  const chunks = times(rows / ROWS_IN_CHUNK, chunk =>
    Buffer.from(times(ROWS_IN_CHUNK, row => line(chunk * ROWS_IN_CHUNK + row + 1)).join('')),
  )
  const feed = (stream: Writable): Promise<void> => pipeline(Readable.from(chunks), stream)
  // The server parses every row and keeps few, so that a growing table does not slow whoever runs later.
  const operation = (): Promise<void> => copyFrom('copy sink from stdin where id % 1000 = 0', feed)
  const empty = await driver.prepare('delete from sink returning *')
  return {
    operation,
    async answer() {
      await empty([], 0)
      await operation()
      return driver.rowsOf(await empty([], 0)).map(Object.values)
    },
  }
}

function copyOut(copyTo: Required<Driver>['copyTo'], text: string): Work {
  const read = (onChunk: (chunk: Buffer) => void): Promise<void> =>
    copyTo(text, stream => finished(stream.on('data', onChunk)))
  return {
    operation: () => read(() => {}),
    async answer() {
      const chunks: Buffer[] = []
      await read(chunk => chunks.push(Buffer.from(chunk)))
      return Buffer.concat(chunks).toString()
    },
  }
}
