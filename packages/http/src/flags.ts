import type { Context } from 'hono'
import { quoted, Refusal } from './refusal.js'

/** A switch in the query string. A doubtful value is refused: `?atomic=yes` must not run without a transaction. */
export function flag(c: Context, name: string): boolean {
  const value = c.req.query(name)
  if (value === undefined || value === '0' || value === 'false') return false
  if (value === '' || value === '1' || value === 'true') return true
  throw new Refusal('INVALID_FLAG', `?${name} takes 1, true, 0, false or no value, not ${quoted(value)}.`)
}
