import { type Origin, refuse } from './bindings.js'

export const CURSOR_FIELD = '_cursor'

/**
 * A cursor is the name of an order and a place in it. The place is in the server's own text, so nothing is
 * rounded on the way back.
 */
export function encodeCursor(order: string, place: readonly (string | null)[]): string {
  return Buffer.from(JSON.stringify([order, ...place])).toString('base64url')
}

export function decodeCursor(
  cursor: string,
  order: string,
  length: number,
  origin: Origin,
): (string | null)[] {
  const [madeFor, ...place] = parse(cursor) ?? refuseCursor(origin)
  if (madeFor !== order) refuse(origin, 'is a cursor of another list or another orderBy', 'INVALID_CURSOR')
  return place.length === length ? place : refuseCursor(origin)
}

export function refuseCursor(origin: Origin): never {
  return refuse(origin, `is not a row's ${CURSOR_FIELD}`, 'INVALID_CURSOR')
}

function parse(cursor: string): (string | null)[] | undefined {
  try {
    const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString())
    const isText = (part: unknown): boolean =>
      part === null || (typeof part === 'string' && !/[\0\p{Surrogate}]/u.test(part))
    return Array.isArray(parts) && parts.every(isText) ? parts : undefined
  } catch {
    return undefined
  }
}
