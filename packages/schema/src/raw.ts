import { mapValues, wireValue, withoutUndefined } from './json.js'
import { defOf, isHidden, lazyTarget, metaOf, nameOf, originalOf, type Schema, stableDefault } from './zod.js'

const MAX_DEPTH = 128
const MAX_NODES = 20_000
const REFERRED_TO = new Set(['object', 'union', 'intersection', 'tuple', 'lazy'])

interface Place {
  readonly pointer: string
  readonly depth: number
  readonly insideNamed: boolean
}

/**
 * zod's own definition tree as JSON. A composite that was written before is a `$ref` to that place, and a
 * named object inside another named schema is `elided`, which keeps linked schemas from repeating each other.
 */
export function rawDefinition(root: Schema, visible: { has(contractName: string): boolean }): object {
  const written = new Map<Schema, string>()
  let nodes = 0

  function writeSchema(schema: Schema, place: Place): object {
    const def = defOf(schema)
    const identity = originalOf(schema) ?? schema
    const earlier = written.get(identity)
    if (earlier !== undefined) return { $ref: earlier }
    const name = REFERRED_TO.has(def.type) ? nameOf(schema) : undefined
    const head = withoutUndefined({ type: def.type, name, description: metaOf(schema)?.description })
    if ((name !== undefined && place.insideNamed) || place.depth > MAX_DEPTH || nodes++ > MAX_NODES) {
      return { ...head, elided: true }
    }
    if (REFERRED_TO.has(def.type)) written.set(identity, place.pointer)
    const inside = { ...place, insideNamed: place.insideNamed || name !== undefined }
    try {
      if (def.type === 'lazy') return { ...head, ...writeMembers({ innerType: lazyTarget(schema) }, inside) }
      if (def.type !== 'default' && def.type !== 'prefault') return { ...head, ...writeMembers(def, inside) }
      return {
        ...head,
        ...writeMembers({ innerType: def.innerType, defaultValue: stableDefault(def) }, inside),
      }
    } catch {
      // A getter of the author's threw.
      return { ...head, elided: true }
    }
  }

  function writeMembers(holder: object, place: Place): object {
    const members = Object.entries(holder).filter(([, value]) => !(isZod(value) && isHidden(value, visible)))
    return withoutUndefined(mapValues(members, (value, key) => write(value, step(place, key))))
  }

  function write(value: unknown, place: Place): unknown {
    if (isZod(value)) return 'type' in value._zod.def ? writeSchema(value, place) : writeCheck(value, place)
    if (place.depth > MAX_DEPTH) return undefined
    if (Array.isArray(value)) return value.map((item, index) => write(item, step(place, String(index))))
    const isPlain = Object.prototype.toString.call(value) === '[object Object]'
    return isPlain ? writeMembers(value as object, place) : wireValue(value)
  }

  function writeCheck(check: Schema, place: Place): object {
    return writeMembers(check._zod.def, place)
  }

  return writeSchema(root, { pointer: '#', depth: 0, insideNamed: false })
}

function isZod(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && '_zod' in value
}

function step(place: Place, key: string): Place {
  const segment = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))
  return { ...place, pointer: `${place.pointer}/${segment}`, depth: place.depth + 1 }
}
