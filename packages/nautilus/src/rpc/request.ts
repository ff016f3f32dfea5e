import { isUtf8 } from 'node:buffer'
import { failure, messageOf } from '../errors.js'
import { ExactNumber, isInteger, isObject, parseJson } from './json.js'

export interface Request {
  readonly jsonrpc: string
  /** As JSON, ready to be sent back. */
  readonly id: string
  readonly method: string
  readonly params: unknown
}

const LEADING_ID =
  /^\s*\{(?:\s*"(?:jsonrpc|method)"\s*:\s*"[\w.]*"\s*,)*\s*"id"\s*:\s*(0|-?[1-9]\d*|"[\w .:-]*")\s*,/

/** The `id`, as JSON, from the start of a line that is too long to parse. Clients wait for ever on `null`. */
export function leadingId(head: Buffer): string {
  return LEADING_ID.exec(head.toString())?.[1] ?? 'null'
}

/** Gives `undefined` for a blank line, and throws -32700 for one that is not a request. */
export function parseRequest(line: Buffer): Request | undefined {
  const text = line.toString().trim()
  if (text === '') return undefined
  if (text.includes('\uFFFD') && !isUtf8(line)) throw failure('ParseError', 'the line is not valid UTF-8')

  let request: unknown
  try {
    request = parseJson(text)
  } catch (error) {
    throw failure(
      'ParseError',
      error instanceof RangeError ? 'the JSON is nested too deeply' : messageOf(error),
    )
  }
  if (!isObject(request)) throw failure('ParseError', 'a request is one JSON object on one line')
  const { jsonrpc, id = null, method, params } = request
  if (typeof jsonrpc !== 'string') throw failure('ParseError', 'jsonrpc must be the string "2.0"')
  if (typeof method !== 'string') throw failure('ParseError', 'method must be a string')
  if (params === undefined) throw failure('ParseError', 'params is missing')
  if (id !== null && typeof id !== 'string' && !isInteger(id)) {
    throw failure('ParseError', 'id must be an integer or a string')
  }
  return { jsonrpc, id: id instanceof ExactNumber ? id.text : JSON.stringify(id), method, params }
}
