import type { ContractType, ErrorCode } from '@rql/core'
import type { JsonSchema } from './json.js'

export const COMPONENTS = '#/components/schemas/'

export function component(name: string): JsonSchema {
  return { $ref: COMPONENTS + name }
}

export function objectOf(properties: Record<string, JsonSchema>, ...optional: string[]): JsonSchema {
  return {
    type: 'object',
    properties,
    required: Object.keys(properties).filter(name => !optional.includes(name)),
  }
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

const TEXT: JsonSchema = { type: 'string' }
const FLAG: JsonSchema = { type: 'boolean' }

const CONTRACT_TYPES: readonly ContractType[] = ['GET', 'POST', 'UPDATE', 'DELETE', 'ACTION']
const ERROR_CODES: readonly ErrorCode[] = [
  'CONTRACT_NOT_FOUND',
  'INVALID_PARAMS',
  'INVALID_SELECT',
  'INVALID_TEMPLATE',
  'CYCLE_DETECTED',
  'BUDGET_EXCEEDED',
  'RESOLVER_ERROR',
  'INTERNAL_SERVER_ERROR',
]

/** The components that are the same for every engine. */
export const ENVELOPE_SCHEMAS: Readonly<Record<string, JsonSchema>> = {
  RqlRequest: {
    type: 'object',
    description: 'Queries by key. Params are described as they are once templates have been filled in.',
    additionalProperties: component('RqlQuery'),
  },
  RqlResponse: objectOf({
    data: { type: 'object', description: "What each query selected of its contract's output, or null." },
    errors: arrayOf(component('RqlError')),
  }),
  RqlError: objectOf(
    {
      queryKey: TEXT,
      code: { type: 'string', enum: ERROR_CODES },
      message: TEXT,
      details: { type: 'object' },
    },
    'details',
  ),
  RqlSchemaOverview: objectOf({
    contracts: arrayOf(component('RqlContractDefinition')),
    groups: arrayOf(objectOf({ name: TEXT, description: TEXT, contractCount: { type: 'integer' } })),
  }),
  RqlContractDefinition: objectOf(
    {
      name: TEXT,
      description: TEXT,
      type: { type: 'string', enum: CONTRACT_TYPES },
      params: { type: 'object' },
      selectable: component('RqlSelectable'),
      group: TEXT,
      list: FLAG,
    },
    'group',
  ),
  RqlSelectable: {
    type: 'object',
    additionalProperties: {
      type: 'object',
      properties: {
        type: TEXT,
        description: TEXT,
        optional: FLAG,
        selectable: component('RqlSelectable'),
        contract: TEXT,
        list: FLAG,
        clientParams: arrayOf(TEXT),
      },
      required: ['type', 'description'],
    },
  },
}
