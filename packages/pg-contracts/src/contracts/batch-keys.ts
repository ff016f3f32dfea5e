import type { Batch } from '@rql/core'
import { type Entity, type Field, visibleField } from '../entities/entity.js'
import type { KeyColumn } from '../fetch/bind.js'
import { textOf } from '../params/bindings.js'
import type { Params } from '../params/criteria.js'
import { isRecord } from '../params/operators.js'

/** `artistId`, `match.artistId`, `where.artistId` or `where.artistId.eq`. */
const EQUALITY = /^(?:match\.([^.]+)|where\.([^.]+)(?:\.eq)?)$/

/** A batch as columns to equal and a list of values for each. Undefined when it asks anything else. */
export function equalityBatch(
  entity: Entity,
  { param }: Batch,
  keys: readonly unknown[],
  byKey: boolean,
): { columns: KeyColumn[]; lists: (string | null)[][] } | undefined {
  const [, matched, compared] = EQUALITY.exec(param) ?? []
  const single = byKey ? param : (matched ?? compared)
  if (single === undefined ? param !== 'match' && param !== 'where' : keys.some(isRecord)) return undefined
  const tuples = single === undefined ? (keys as Params[]) : keys.map(key => ({ [single]: key }))

  const names = Object.keys(tuples[0] ?? {})
  const fields = names.flatMap(name => visibleField(entity, name) ?? [])
  const isAlike = (tuple: Params): boolean =>
    Object.keys(tuple).length === fields.length &&
    names.every(name => Object.hasOwn(tuple, name) && !isRecord(tuple[name]))
  if (fields.length === 0 || !tuples.every(isAlike)) return undefined

  const origin = { place: `params.${param}` }
  const listOf = ({ name, column }: Field): (string | null)[] =>
    tuples.map(tuple => textOf(column.type, tuple[name], origin))
  return {
    columns: fields.map(({ name, column }) => ({ name, column, type: column.type, origin })),
    lists: fields.map(listOf),
  }
}

/** The params that one key of a batch stands for. */
export function withKey(params: Params, [name, ...rest]: readonly string[], key: unknown): Params {
  const inner = rest.length === 0 ? key : withKey((params[name as string] ?? {}) as Params, rest, key)
  return { ...params, [name as string]: inner }
}
