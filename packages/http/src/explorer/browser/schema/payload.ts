import type { Catalog, Contract } from '../api/catalog.js'
import { getIn, isObject, type Json, JsonNumber, type JsonObject } from '../json/value.js'
import { type Field, fieldsOf } from './fields.js'
import { memberOf, NOTES, NOUN, objectVariant, type Schema } from './schema.js'

const STARTER_FIELDS = 6
const STARTER_ROWS = 20

export function contractOf(query: Json | undefined, catalog: Catalog): Contract | undefined {
  const name = getIn(query, ['contract'])
  return typeof name === 'string' ? catalog.contracts.get(name) : undefined
}

/** The schema of a payload, given the contracts that it names. */
export function payloadSchema(payload: Json | undefined, catalog: Catalog): Schema {
  const notes = new Map([...catalog.contracts].map(([name, { description }]) => [name, description]))
  const names: Schema = { type: 'string', enum: [...notes.keys()], [NOUN]: 'contract', [NOTES]: notes }
  const querySchema = (contract?: Contract): Schema => ({
    ...closedObject('key', {
      contract: names,
      params: contract?.params ?? { type: 'object' },
      select: contract ? selectSchema(() => fieldsOf(contract, catalog)) : { type: 'object' },
    }),
    required: [
      'contract',
      ...(contract && objectVariant(contract.params)?.required ? ['params'] : []),
      ...(contract?.type === 'GET' ? ['select'] : []),
    ],
  })
  const queries = isObject(payload) ? [...payload] : []
  return {
    type: 'object',
    properties: Object.fromEntries(
      queries.map(([key, query]) => [key, querySchema(contractOf(query, catalog))]),
    ),
    additionalProperties: querySchema(),
  }
}

function selectSchema(fields: () => readonly Field[]): Schema {
  let properties: Record<string, Schema> | undefined
  return {
    type: 'object',
    additionalProperties: false,
    [NOUN]: 'field',
    get properties() {
      properties ??= Object.fromEntries(fields().map(field => [field.name, entrySchema(field)]))
      return properties
    },
  }
}

function entrySchema({ children, params, isRelation, label, description }: Field): Schema {
  const whole: Schema = { type: 'boolean', const: true, title: label, description }
  if (!children) return whole
  const narrowed: Schema = {
    ...closedObject('key', { select: selectSchema(children), ...(params && { params }) }),
    required: ['select'],
    title: label,
    description,
  }
  return isRelation ? narrowed : { anyOf: [whole, narrowed], title: label }
}

function closedObject(noun: string, properties: Record<string, Schema>): Schema {
  return { type: 'object', properties, additionalProperties: false, [NOUN]: noun }
}

/** Required params are left for the user to fill in: a made-up key could name a real row. */
export function starterQuery(contract: Contract, catalog: Catalog): JsonObject {
  const schema = objectVariant(contract.params) ?? {}
  const take = contract.type === 'GET' && schema.properties?.take ? memberOf(schema, 'take') : undefined
  const params = new Map<string, Json>()
  if (take?.type === 'integer' && take.default === undefined) {
    params.set('take', new JsonNumber(String(Math.min(STARTER_ROWS, Number(take.maximum ?? STARTER_ROWS)))))
  }
  return new Map<string, Json>([
    ['contract', contract.name],
    ['params', params],
    ['select', starterSelect(fieldsOf(contract, catalog), STARTER_FIELDS)],
  ])
}

export function starterSelect(fields: readonly Field[], count: number): JsonObject {
  const plain = fields.filter(({ isRelation, name }) => !isRelation && !name.startsWith('_'))
  return new Map(plain.slice(0, count).map(({ name }) => [name, true]))
}
