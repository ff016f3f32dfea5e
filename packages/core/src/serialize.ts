import { isObject, type Row, setOwn } from './objects.js'
import type { ResponseError, RqlResponse, SerializedResponse } from './protocol.js'
import type { QueryRun } from './query-run.js'
import { rawJsonText } from './raw-json.js'

const encoder = new TextEncoder()

// Projection counts a lower bound. One counted byte, a comma beside a number, stands for at most this many.
const MAX_EXPANSION = 27

/** Holds `maxResponseBytes` to the byte, but measures results only when they may be near it. */
export function checkResponseSize(runs: readonly QueryRun[], finishing: QueryRun, value: unknown): void {
  const { request } = finishing
  if ((request.bytes + runs.length) * MAX_EXPANSION <= request.runtime.budgets.maxResponseBytes) return
  for (const run of runs) if (run.outcome?.kind === 'value') measure(run, run.outcome.value)
  measure(finishing, value)
}

function measure(run: QueryRun, value: unknown): void {
  if (run.bytesAreExact) return
  run.bytesAreExact = true
  run.text = stringify(value, run)
  run.countBytes(utf8Length(run.text) - run.bytes)
}

const scratch = new Uint8Array(64 * 1024)

function utf8Length(text: string): number {
  let length = 0
  for (let at = 0; at < text.length; ) {
    const { read, written } = encoder.encodeInto(text.slice(at), scratch)
    at += read
    length += written
  }
  return length
}

export function toResponse(runs: readonly QueryRun[]): RqlResponse {
  const data: Row = {}
  for (const { query, outcome } of runs)
    setOwn(data, query.key, outcome?.kind === 'value' ? outcome.value : null)
  return { data, errors: errorsOf(runs) }
}

export function errorsOf(runs: readonly QueryRun[]): ResponseError[] {
  return runs.flatMap(({ outcome }) => (outcome?.kind === 'error' ? outcome.error : []))
}

export function serializeResponse(runs: readonly QueryRun[]): SerializedResponse {
  const parts: Uint8Array[] = []
  let text = '{"data":{'
  for (const run of runs) {
    const { outcome } = run
    text += `${run === runs[0] ? '' : ','}${JSON.stringify(run.query.key)}:`
    if (outcome?.kind === 'json') {
      parts.push(encoder.encode(text), outcome.json)
      text = ''
    } else text += outcome?.kind === 'value' ? (run.text ?? stringify(outcome.value, run)) : 'null'
  }
  const errors = errorsOf(runs)
  text += `},"errors":[${errors.map(stringifyError)}]}`
  return {
    body: parts.length === 0 ? text : concat([...parts, encoder.encode(text)]),
    errors,
    refused: false,
  }
}

export function serializeRefusal(error: ResponseError): SerializedResponse {
  return { body: `{"data":{},"errors":[${stringifyError(error)}]}`, errors: [error], refused: true }
}

function stringify(value: unknown, run: QueryRun): string {
  return run.hasRawJson ? stringifyWithRawJson(value) : JSON.stringify(value)
}

function stringifyWithRawJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(stringifyWithRawJson)}]`
  if (!isObject(value)) return JSON.stringify(value)
  const member = ([name, child]: [string, unknown]): string =>
    `${JSON.stringify(name)}:${stringifyWithRawJson(child)}`
  return rawJsonText(value) ?? `{${Object.entries(value).map(member)}}`
}

/** An author's details may hold anything, and must not cost the client its response. */
function stringifyError(error: ResponseError): string {
  try {
    return JSON.stringify(error, (_, value) => (typeof value === 'bigint' ? String(value) : value))
  } catch {
    return JSON.stringify({ ...error, details: {} })
  }
}

function concat(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}
