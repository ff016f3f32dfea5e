import type { Column, ColumnType, QualifiedName, TypeKind } from '@rql/pg-model'
import type { FieldNode } from '../schema/ast.js'
import { declarationOf, physicalName, type Scalar, scalarOf, type Types } from '../schema/scope.js'
import type { Catalog } from './catalog.js'

const builtIn = (name: string, kind: TypeKind): ColumnType => ({ schema: 'pg_catalog', name, kind })

/** Types with no equality of their own. */
const COMPARED_AS: Readonly<Record<string, ColumnType>> = {
  json: builtIn('jsonb', 'json'),
  xml: builtIn('text', 'text'),
}

/** The column that a field asks for. An array may be null, as in the original. */
export function declaredColumn(types: Types, catalog: Catalog, field: FieldNode): Column {
  const scalar = scalarOf(types, field)
  const item: ColumnType = scalar
    ? scalarType(scalar)
    : {
        ...typeName(catalog, field.type.text),
        kind: declarationOf(types, field)?.kind === 'enum' ? 'enum' : 'other',
      }
  return {
    name: physicalName(field),
    type: field.modifier === '[]' ? arrayOf(item) : item,
    nullable: field.modifier === '?' || field.modifier === '[]',
  }
}

/** In lower case, as the original creates it, and with its schema, or `Point` would be the built-in type. */
export function typeName(catalog: Catalog, declared: string): QualifiedName {
  const name = declared.toLowerCase()
  return { schema: catalog.types.get(name)?.schema ?? catalog.schema, name }
}

function scalarType({ postgres, kind, inExtension }: Scalar): ColumnType {
  return inExtension
    ? { name: postgres, kind }
    : { ...builtIn(postgres, kind), comparedAs: COMPARED_AS[postgres] }
}

function arrayOf(element: ColumnType): ColumnType {
  return { ...element, kind: 'array', element, comparedAs: element.comparedAs && arrayOf(element.comparedAs) }
}
