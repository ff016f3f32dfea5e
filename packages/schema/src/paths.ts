import { arrayOf, component } from './envelope-schemas.js'
import type { JsonSchema } from './json.js'

function json(description: string, schema: JsonSchema = component('RqlResponse')): object {
  return { description, content: { 'application/json': { schema } } }
}

function flag(name: string, description: string): object {
  return { name, in: 'query', description, schema: { type: 'string', enum: ['1', 'true', '0', 'false'] } }
}

const UNAUTHENTICATED = json('The credentials were refused.')

function execute(operationId: string): object {
  return {
    post: {
      operationId,
      summary: 'Run queries',
      parameters: [flag('atomic', 'Every query succeeds, or none has any effect.')],
      requestBody: { required: true, ...json('Queries by key.', component('RqlRequest')) },
      responses: {
        200: json('The payload was run. A query that failed is null, with an entry in errors.'),
        400: json('The payload was refused, and nothing ran.'),
        401: UNAUTHENTICATED,
        413: json('The body is too large.'),
        415: json('The body is not JSON.'),
      },
    },
  }
}

function discover(operationId: string, summary: string, schema: JsonSchema, failures: object = {}): object {
  return {
    operationId,
    summary,
    parameters: [flag('pretty', 'Indent the JSON.'), flag('raw', "Give zod's definitions as params.")],
    responses: { 200: json(summary, schema), 401: UNAUTHENTICATED, ...failures },
  }
}

/** The routes of the RQL protocol, as OpenAPI path items. */
export function protocolPaths(): Record<string, object> {
  const definitions = arrayOf(component('RqlContractDefinition'))
  return {
    '/': execute('execute'),
    '/data': execute('executeData'),
    '/schema': {
      get: discover('getSchema', 'Groups and ungrouped contracts', component('RqlSchemaOverview')),
    },
    '/schema/all': { get: discover('getAllContracts', 'Every contract', definitions) },
    '/schema/{groupName}': {
      parameters: [{ name: 'groupName', in: 'path', required: true, schema: { type: 'string' } }],
      get: discover('getGroup', 'The contracts of a group', definitions, { 404: json('No such group.') }),
    },
  }
}
