import type { Declaration, FieldNode, ModelNode, TypeNode } from './ast.js'
import { Diagnostics } from './diagnostics.js'
import { tokenize } from './lexer.js'
import { parse } from './parser.js'
import { physicalName, repeats, type Scope, type Types } from './scope.js'
import { validateFields } from './validate-fields.js'
import { validateModel } from './validate-model.js'
import { validateRelations } from './validate-relations.js'
import { type Datasource, validateSettings } from './validate-settings.js'

export const MAX_SCHEMA_BYTES = 4 * 1024 * 1024
export const SCHEMA_TOO_LARGE = 'A schema may be at most 4 MiB'

/** A schema that has passed validation. */
export interface Schema {
  readonly datasource: Datasource | undefined
  readonly types: Types
  readonly models: readonly ModelNode[]
  /** Leads from a relation field without a foreign key to the field that holds it. */
  readonly owners: ReadonlyMap<FieldNode, FieldNode>
}

/** Gives a schema exactly when there are no errors. */
export function parseSchema(source: string): { readonly schema?: Schema; readonly errors: string[] } {
  if (Buffer.byteLength(source) > MAX_SCHEMA_BYTES) return { errors: [`Lexer error: ${SCHEMA_TOO_LARGE}`] }
  const diagnostics = new Diagnostics()
  const tokens = tokenize(source, diagnostics)
  const schema = tokens && validate(parse(tokens, diagnostics), diagnostics)
  return schema && diagnostics.count === 0 ? { schema, errors: [] } : { errors: diagnostics.messages() }
}

/** The errors in a schema for any provider, each with its line and column. A valid schema has none. */
export function validateSchema(source: string): string[] {
  return parseSchema(source).errors
}

function validate(declarations: readonly Declaration[], diagnostics: Diagnostics): Schema | undefined {
  const nodes = declarations.filter((node): node is TypeNode => !('settings' in node))
  const duplicates = repeats(nodes, node => node.name.text)
  for (const [{ name }, first] of duplicates) {
    diagnostics.invalid(
      `Duplicate name '${name.text}', first declared on line ${first.name.at.line}`,
      name.at,
    )
  }
  if (duplicates.length > 0) return undefined

  const blocks = declarations.filter(node => 'settings' in node)
  const datasource = validateSettings(blocks, diagnostics)
  const types = new Map(nodes.map(node => [node.name.text, node]))
  const scope: Scope = { types, provider: datasource?.provider, diagnostics }
  const models = nodes.filter(node => node.kind === 'model')

  for (const [model, first] of repeats(models, physicalName)) {
    const problem = `Table '${physicalName(model)}' of model '${model.name.text}' is already used by '${first.name.text}'`
    diagnostics.invalid(problem, model.name.at)
  }
  for (const node of nodes) {
    if (node.kind === 'model' || node.kind === 'type') validateFields(scope, node)
    if (node.kind === 'model') validateModel(scope, node)
    if (node.kind !== 'enum') continue
    for (const [{ text, at }] of repeats(node.variants, variant => variant.text)) {
      diagnostics.invalid(`Duplicate variant '${text}' in enum '${node.name.text}'`, at)
    }
  }
  return { datasource, types, models, owners: validateRelations(scope, models) }
}
