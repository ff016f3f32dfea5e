import type { DescribedContract, Description, Field, Relation } from '@rql/core'
import { arrayOf, COMPONENTS, component, ENVELOPE_SCHEMAS, objectOf } from './envelope-schemas.js'
import { type JsonSchema, mapValues, orNull, withoutUndefined } from './json.js'
import { capitalized, Library } from './library.js'
import { protocolPaths } from './paths.js'
import { defOf, lazyTarget, nameOf, type Schema } from './zod.js'

export interface OpenApiOptions {
  /** Default: "RQL API". */
  readonly title?: string
  /** The version of your API. Default: "0.1.0". */
  readonly version?: string
  /** Where the routes are mounted. Default: "/". */
  readonly serverUrl?: string
}

/** What OpenAPI has no words for: a contract's parts, and where its relations lead. */
export interface OpenApiContract {
  readonly name: string
  readonly description?: string
  readonly type: string
  readonly group?: string
  readonly params: JsonSchema
  /** The result when every field is selected. */
  readonly output: JsonSchema
  readonly relations: Readonly<
    Record<string, { readonly contract: string; readonly clientParams?: readonly string[] }>
  >
}

export interface OpenApiDocument {
  readonly openapi: '3.1.0'
  readonly info: { readonly title: string; readonly version: string }
  readonly servers: readonly { readonly url: string }[]
  readonly paths: Readonly<Record<string, object>>
  readonly components: { readonly schemas: Readonly<Record<string, JsonSchema>> }
  readonly 'x-rql-contracts': readonly OpenApiContract[]
}

/** The answer to `GET /openapi.json`. Contracts with equal params, rows or selects share one component. */
export function openApiDocument(description: Description, options: OpenApiOptions = {}): OpenApiDocument {
  const components = new Components(description)
  const contracts = Array.from(description.contracts.values(), described => components.addContract(described))
  return {
    openapi: '3.1.0',
    info: { title: options.title ?? 'RQL API', version: options.version ?? '0.1.0' },
    servers: [{ url: options.serverUrl ?? '/' }],
    paths: protocolPaths(),
    components: { schemas: components.finish() },
    'x-rql-contracts': contracts,
  }
}

const SELECTED: JsonSchema = { const: true }

class Components {
  readonly #description: Description
  readonly #library: Library
  readonly #schemas = new Map<string, JsonSchema>(Object.entries(ENVELOPE_SCHEMAS))
  readonly #byContent = new Map<string, JsonSchema>()
  readonly #params = new Map<DescribedContract, { ref: JsonSchema; json: JsonSchema }>()
  readonly #selects = new Map<DescribedContract, JsonSchema>()
  readonly #unwrittenSelects: [name: string, described: DescribedContract][] = []
  readonly #queries = new Map<string, string>()

  constructor(description: Description) {
    this.#description = description
    this.#library = new Library(COMPONENTS, description.contracts)
    for (const name of [...this.#schemas.keys(), 'RqlQuery']) this.#library.claim(name)
  }

  addContract(described: DescribedContract): OpenApiContract {
    const { name, description, type, group } = described.contract
    const params = this.#paramsOf(described)
    const needsParams = params.json.type !== 'object' || params.json.required !== undefined
    const query = this.#library.claim(`${capitalized(name)}Query`)
    const members = { contract: { const: name }, params: params.ref, select: this.#selectOf(described) }
    this.#schemas.set(query, objectOf(members, ...(needsParams ? [] : ['params'])))
    this.#queries.set(name, COMPONENTS + query)
    return withoutUndefined({
      name,
      description,
      type,
      group,
      params: params.ref,
      output: this.#outputOf(described),
      relations: mapValues(described.relations, linkOf),
    })
  }

  finish(): Record<string, JsonSchema> {
    // Both lists grow while they are read.
    for (const [name, described] of this.#unwrittenSelects) this.#schemas.set(name, this.#select(described))
    for (const { name, body } of this.#library.definitions) this.#schemas.set(name, body().json)
    const oneOf = Array.from(this.#queries.values(), $ref => ({ $ref }))
    const discriminator = { propertyName: 'contract', mapping: Object.fromEntries(this.#queries) }
    this.#schemas.set('RqlQuery', oneOf.length > 0 ? { oneOf, discriminator } : { not: {} })
    return Object.fromEntries(this.#schemas)
  }

  /** A reference to the component for `content`, which `write` fills in the first time. */
  #intern(wantedName: string, content: unknown, write: (name: string) => void): JsonSchema {
    const key = JSON.stringify(content)
    let ref = this.#byContent.get(key)
    if (ref === undefined) {
      const name = this.#library.claim(capitalized(wantedName))
      ref = component(name)
      this.#byContent.set(key, ref)
      write(name)
    }
    return ref
  }

  #add(wantedName: string, json: JsonSchema): JsonSchema {
    return this.#intern(wantedName, json, name => this.#schemas.set(name, json))
  }

  #paramsOf(described: DescribedContract): { ref: JsonSchema; json: JsonSchema } {
    let params = this.#params.get(described)
    if (params === undefined) {
      const { json } = this.#library.convert(described.contract.params, 'input')
      params = { json, ref: this.#add(`${described.contract.name}Params`, json) }
      this.#params.set(described, params)
    }
    return params
  }

  #outputOf({ contract, output }: DescribedContract): JsonSchema {
    const { json } = this.#library.convertFields(convert =>
      objectOf(
        mapValues(output.fields, ({ schema, optional }) =>
          optional ? orNull(convert(schema)) : convert(schema),
        ),
      ),
    )
    const row = this.#add(rowName(contract.output) ?? `${contract.name}Row`, json)
    const rows = output.list ? arrayOf(row) : row
    return output.nullable ? orNull(rows) : rows
  }

  #selectOf(described: DescribedContract): JsonSchema {
    let ref = this.#selects.get(described)
    if (ref === undefined) {
      const { contract, output, relations } = described
      const content = [mapValues(output.fields, fieldSelect), mapValues(relations, linkOf)]
      ref = this.#intern(`${rowName(contract.output) ?? contract.name}Select`, content, name =>
        this.#unwrittenSelects.push([name, described]),
      )
      this.#selects.set(described, ref)
    }
    return ref
  }

  #select({ output, relations }: DescribedContract): JsonSchema {
    return {
      type: 'object',
      properties: {
        ...mapValues(output.fields, fieldSelect),
        ...mapValues(relations, relation => this.#relationSelect(relation)),
      },
      additionalProperties: false,
    }
  }

  #relationSelect({ contractName, clientParams = [] }: Relation): JsonSchema {
    const target = this.#description.contracts.get(contractName) as DescribedContract
    const select = this.#selectOf(target)
    if (clientParams.length === 0) return objectOf({ select })
    const known = new Map(Object.entries(this.#paramsOf(target).json.properties ?? {}))
    const params = this.#add(`${contractName}RelationParams`, {
      type: 'object',
      properties: Object.fromEntries(clientParams.map(name => [name, known.get(name) ?? {}])),
      additionalProperties: false,
    })
    return objectOf({ select, params }, 'params')
  }
}

function linkOf({ contractName, clientParams }: Relation): OpenApiContract['relations'][string] {
  return clientParams?.length ? { contract: contractName, clientParams } : { contract: contractName }
}

function fieldSelect({ shape }: Field): JsonSchema {
  const isFlat = shape.kind === 'scalar' || shape.kind === 'opaque'
  return isFlat ? SELECTED : { anyOf: [SELECTED, objectOf({ select: { type: 'object' } })] }
}

/** The name that the author gave to the rows of an output. */
function rowName(output: Schema): string | undefined {
  const def = defOf(output)
  if (def.type === 'array') return rowName(def.element)
  if (def.type === 'lazy') return nameOf(output) ?? rowName(lazyTarget(output))
  return 'innerType' in def ? rowName(def.innerType) : nameOf(output)
}
