import { z } from 'zod'
import type { MaybePromise } from './contract.js'
import { RqlError } from './errors.js'
import { isThenable } from './objects.js'
import { quote } from './suggest.js'
import { fromWire } from './wire-forms.js'
import { runSchema, type Schema } from './zod-tree.js'

type Path = readonly (string | number)[]
export type Validation = z.core.ParsePayload

const MAX_ISSUES = 20

/** Checks params against a schema. It is asynchronous only when the schema is. */
export function validate(schema: Schema, value: unknown): MaybePromise<Validation> {
  // JSON cannot hold a date or a bigint. Most schemas want neither, so they are looked for after a failure.
  const retry = (first: Validation): MaybePromise<Validation> => {
    if (first.issues.length === 0) return first
    const revived = fromWire(schema, value)
    return revived === value ? first : runSchema(schema, revived)
  }
  const result = runSchema(schema, value)
  return isThenable(result) ? result.then(retry) : retry(result)
}

/** The parsed params, or INVALID_PARAMS. `path` leads to the value that was checked. */
export function paramsOf(result: Validation, path: Path): unknown {
  if (result.issues.length === 0) return result.value
  const issues = result.issues
    .slice(0, MAX_ISSUES)
    .map(issue => pinpoint(z.core.util.finalizeIssue(issue, undefined, z.config()), []))
  const [first] = issues as [(typeof issues)[number]]
  const place = [...path, ...first.path]
  const more = result.issues.length > 1 ? ` (and ${result.issues.length - 1} more)` : ''
  throw new RqlError(
    'INVALID_PARAMS',
    `Invalid value at ${quote(place.join('.'))}: ${first.message}${more}`,
    {
      path: place,
      issues,
    },
  )
}

const MAX_MESSAGE_LENGTH = 500

/** zod reports a union as "Invalid input". The alternative that got furthest says what is wrong. */
function pinpoint(issue: z.core.$ZodIssue, above: Path): { path: Path; message: string } {
  const path = [...above, ...issue.path.map(step => (typeof step === 'number' ? step : String(step)))]
  if (issue.code === 'invalid_union' && issue.message === 'Invalid input') {
    const [closest] = issue.errors
      .flatMap(alternative => alternative.slice(0, 1))
      .filter(inner => inner.path.length > 0 || inner.code !== 'invalid_type')
      .sort((a, b) => b.path.length - a.path.length)
    if (closest) return pinpoint(closest, path)
  }
  return { path, message: issue.message.slice(0, MAX_MESSAGE_LENGTH) }
}
