import type { JsonSchema } from './json.js'
import type { Converted, Definition } from './library.js'

/** Characters of JSON. A definition that drags in more is only carried by the params that name it. */
const MAX_CLOSURE = 8192

const closures = new WeakMap<Definition, boolean>()
const sizes = new WeakMap<Definition, number>()

/**
 * A schema with the `$defs` that it needs. When filters of a thousand tables refer to one another, each
 * contract would repeat them all; so one that is reached through another, and is too large, is left open.
 * In a `brief` schema, so is every one that is reached through another.
 */
export function standalone({ json, uses }: Converted, brief: boolean): JsonSchema {
  const direct = new Set(uses)
  for (const definition of direct) {
    const body = definition.body()
    if (body.json.$ref !== undefined) for (const target of body.uses) direct.add(target)
  }
  const carried = new Set(direct)
  const $defs = new Map<string, JsonSchema>()
  for (const definition of carried) {
    if (direct.has(definition) || (!brief && (definition.body().uses.size === 0 || isSmall(definition)))) {
      const body = definition.body()
      $defs.set(definition.name, body.json)
      for (const next of body.uses) carried.add(next)
    } else {
      $defs.set(definition.name, { description: 'Left open. See openapi.json.' })
    }
  }
  return $defs.size === 0 ? json : { ...json, $defs: Object.fromEntries($defs) }
}

/** Whether a definition and all that it reaches fit in `MAX_CLOSURE`. */
function isSmall(start: Definition): boolean {
  let small = closures.get(start)
  if (small !== undefined) return small
  let total = 0
  const reached = new Set([start])
  for (const definition of reached) {
    total += sizeOf(definition)
    if (total > MAX_CLOSURE) break
    for (const next of definition.body().uses) reached.add(next)
  }
  small = total <= MAX_CLOSURE
  closures.set(start, small)
  return small
}

function sizeOf(definition: Definition): number {
  const size = sizes.get(definition) ?? JSON.stringify(definition.body().json).length
  sizes.set(definition, size)
  return size
}
