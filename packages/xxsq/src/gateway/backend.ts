import { type Connection, DriverError, type Field, PostgresError, ValueError } from '@rql/pg'
import { MAX_FRAME_BYTES } from '../codec/frames.js'
import type { Query } from '../codec/messages.js'
import type { Value } from '../codec/values.js'
import { XxsqError } from '../errors.js'
import type { QueryAnswer } from '../server/options.js'
import { toCell, toStatement } from './values.js'

/** PostgreSQL's rows are larger than ours, so a result may be over the frame limit there and still fit. */
const MAX_RESULT_BYTES = 2 * MAX_FRAME_BYTES
const CLOSE_TIMEOUT_MS = 3000

const WRITES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE', 'COPY'])

const TYPE_NAMES = 'select oid, typname from pg_catalog.pg_type where'
/** OIDs below 10,000 are fixed in PostgreSQL's source. */
const BUILT_IN_TYPES = `${TYPE_NAMES} oid < 10000`
const TYPES_BY_OID = `${TYPE_NAMES} oid = any($1::pg_catalog.oid[])`

/** One client's own PostgreSQL session. */
export class Backend {
  readonly #connection: Connection
  readonly #typeNames = new Map<number, string>()

  private constructor(connection: Connection) {
    this.#connection = connection
  }

  /** Takes over `connection`, and closes it on failure. */
  static async on(connection: Connection, signal: AbortSignal): Promise<Backend> {
    const backend = new Backend(connection)
    try {
      // Read now: inside a client's transaction, a query of ours would fix its snapshot.
      await backend.#learnTypes(BUILT_IN_TYPES, [], signal)
      return backend
    } catch (error) {
      await backend.close()
      throw error
    }
  }

  get isSuperuser(): boolean {
    return this.#connection.parameters.get('is_superuser') === 'on'
  }

  get closed(): boolean {
    return this.#connection.closed
  }

  async run(query: Query, signal: AbortSignal): Promise<QueryAnswer> {
    if (query.sql.includes('\0')) throw new XxsqError('QUERY_FAILED', 'SQL cannot hold a NUL character.')
    const { fields, rows, rowCount, command } = await this.#connection
      .query<Value[]>(toStatement(query), { rowMode: 'array', maxResultBytes: MAX_RESULT_BYTES, signal })
      .catch((error: unknown) => {
        throw forClient(error)
      })
    const columns = await this.#columnsOf(fields, signal)
    return {
      columns,
      rows: rows.map(row => columns.map(({ type }, index) => toCell(row[index] as Value, type))),
      // CREATE TABLE AS is tagged SELECT, and counts the rows that it wrote.
      affected: WRITES.has(command) || (command === 'SELECT' && rows.length === 0) ? rowCount : 0,
      message: command,
    }
  }

  /** PostgreSQL rolls back whatever transaction is open. */
  close(): Promise<void> {
    return this.#connection.close({ timeoutMs: CLOSE_TIMEOUT_MS })
  }

  async #columnsOf(fields: readonly Field[], signal: AbortSignal): Promise<{ name: string; type: string }[]> {
    const unknown = fields.map(field => field.typeOid).filter(oid => !this.#typeNames.has(oid))
    // The statement has run, and must not be reported as failed for want of a name. Its OID stands in.
    if (unknown.length > 0) await this.#learnTypes(TYPES_BY_OID, [unknown], signal).catch(() => {})
    return fields.map(({ name, typeOid }) => ({ name, type: this.#typeNames.get(typeOid) ?? `${typeOid}` }))
  }

  async #learnTypes(text: string, values: unknown[], signal: AbortSignal): Promise<void> {
    const { rows } = await this.#connection.query<[string, string]>(text, values, { rowMode: 'text', signal })
    for (const [oid, name] of rows) this.#typeNames.set(Number(oid), name)
  }
}

export function describeServerError({ code, message }: PostgresError): string {
  return `${code}: ${message}`
}

/** The client may hear what is about its own statement. Other errors can name hosts and files. */
function forClient(cause: unknown): unknown {
  const failed = (message: string): XxsqError => new XxsqError('QUERY_FAILED', message, { cause })
  if (cause instanceof PostgresError) return failed(describeServerError(cause))
  if (cause instanceof ValueError) return failed(cause.message)
  if (!(cause instanceof DriverError)) return cause
  switch (cause.code) {
    // The driver's own words would send the client to methods that it does not have.
    case 'INVALID_QUERY':
      return failed('0A000: COPY to or from the client is not supported')
    case 'RESULT_TOO_LARGE':
      return failed(
        `The statement may have taken effect, but its result is over ${MAX_RESULT_BYTES} bytes. Ask for fewer rows.`,
      )
    // A client can bring this about, by changing client_encoding.
    case 'PROTOCOL_VIOLATION':
      return failed(`08P01: ${cause.message}`)
    case 'CONNECTION_LOST':
    case 'CLOSED':
      return failed('08006: the connection to the database was lost')
    default:
      return cause
  }
}
