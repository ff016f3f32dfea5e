import { Conversion, type Scope } from './convert.js'
import type { JsonSchema } from './json.js'
import { defOf, lazyTarget, nameOf, type Schema, type Side } from './zod.js'

/** Composites that one contract or named schema may hold without a name of their own. */
const MAX_UNNAMED = 2000

export interface Converted {
  readonly json: JsonSchema
  /** The definitions that `json` itself refers to. */
  readonly uses: ReadonlySet<Definition>
}

export interface Definition {
  readonly name: string
  /** Converted on first use, so that a long chain of definitions costs no stack. */
  readonly body: () => Converted
}

/** Converts zod schemas for one document, each shared or recursive one once. */
export class Library {
  readonly #prefix: string
  readonly #visible: Scope['visible']
  readonly #shared: Record<Side, Map<Schema, Definition>> = { input: new Map(), output: new Map() }
  readonly #names = new Map<string, number>()
  /** Grows while bodies are converted. */
  readonly definitions: Definition[] = []

  /** `prefix` is what a `$ref` has before a definition's name. */
  constructor(prefix: string, visible: Scope['visible']) {
    this.#prefix = prefix
    this.#visible = visible
  }

  /** The schema itself is written in place, even when it has a name. */
  convert(schema: Schema, side: Side): Converted {
    return this.#run(side, { left: MAX_UNNAMED }, conversion => conversion.inline(unwrapLazy(schema)))
  }

  /** Converts the fields of a result. */
  convertFields(build: (convert: (schema: Schema) => JsonSchema) => JsonSchema): Converted {
    return this.#run('output', { left: MAX_UNNAMED }, conversion => build(field => conversion.member(field)))
  }

  /** An unused name, fit for a `$ref` and for an OpenAPI component. */
  claim(wanted: string): string {
    const base = wanted.replace(/[^A-Za-z0-9_]/g, '_') || '_'
    let count = this.#names.get(base) ?? 0
    let name = base
    while (this.#names.has(name)) name = `${base}${++count + 1}`
    this.#names.set(name, 0).set(base, count)
    return name
  }

  #run(side: Side, allowance: Scope['allowance'], work: (conversion: Conversion) => JsonSchema): Converted {
    const uses = new Set<Definition>()
    const shared = this.#shared[side]
    const conversion = new Conversion({
      side,
      visible: this.#visible,
      allowance,
      isShared: schema => shared.has(schema),
      share: (schema, property = '') => {
        const definition = shared.get(schema) ?? this.#define(schema, side, allowance, property)
        if (definition === undefined) return {}
        uses.add(definition)
        return { $ref: this.#prefix + definition.name }
      },
    })
    return { json: work(conversion), uses }
  }

  #define(
    schema: Schema,
    side: Side,
    inherited: Scope['allowance'],
    property: string,
  ): Definition | undefined {
    const wanted = nameOf(schema)
    const name = this.claim(wanted ?? `${capitalized(property)}Schema`)
    // Only a name's first bearer starts afresh, or a factory of named schemas would never run out.
    const allowance = name === wanted ? { left: MAX_UNNAMED } : inherited
    if (wanted !== undefined && allowance.left-- <= 0) return undefined
    let body: Converted | undefined
    const definition: Definition = {
      name,
      body: () => {
        body ??= this.#run(side, allowance, conversion => conversion.inline(schema))
        return body
      },
    }
    this.#shared[side].set(schema, definition)
    this.definitions.push(definition)
    return definition
  }
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1)
}

function unwrapLazy(schema: Schema): Schema {
  return defOf(schema).type === 'lazy' ? lazyTarget(schema) : schema
}
