import type { Position } from './diagnostics.js'

export interface Name {
  readonly text: string
  readonly at: Position
}

export interface Literal extends Name {
  readonly kind: 'string' | 'number' | 'boolean' | 'name'
}

/** What a setting or `@default` holds. A call's `text` is its function. */
export type Value = Literal | (Name & { readonly kind: 'call' | 'list'; readonly items: readonly Value[] })

export type UnaryOperator = 'not' | '-' | '+'
export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>='
export type BinaryOperator = Comparison | 'and' | 'or' | '+' | '-' | '*' | '/' | '%' | '||'

/** What `@check` and `@computed` hold. */
export type Expression =
  | Literal
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary'
      readonly operator: BinaryOperator
      readonly left: Expression
      readonly right: Expression
    }
  | { readonly kind: 'in'; readonly operand: Literal; readonly items: readonly Literal[] }

export const ACTIONS = ['Cascade', 'Restrict', 'NoAction', 'SetNull', 'SetDefault'] as const
export type Action = (typeof ACTIONS)[number]

export interface RelationAttribute {
  name?: string
  fields?: readonly Name[]
  references?: readonly Name[]
  onDelete?: Action
  onUpdate?: Action
}

export interface FieldAttributes {
  id?: true
  unique?: true
  updatedAt?: true
  map?: string
  default?: Value
  store?: 'json' | 'native'
  relation?: RelationAttribute
  check?: readonly Expression[]
  computed?: { readonly expression: Expression; readonly kind: 'Stored' | 'Virtual' }
}

export interface FieldNode {
  readonly name: Name
  readonly type: Name
  /** The length of a `VarChar`, or the precision and scale of a `Decimal`. */
  readonly typeArguments: readonly number[]
  readonly modifier: '?' | '!' | '[]' | undefined
  readonly attributes: FieldAttributes
}

export interface IndexAttribute {
  readonly fields: readonly Name[]
  type?: Name
  name?: string
  map?: string
  opclass?: string
  /** How a vector index is built, such as `lists`. */
  readonly storage: Record<string, number>
}

export interface ModelAttributes {
  id?: readonly Name[]
  map?: string
  readonly unique: (readonly Name[])[]
  readonly index: IndexAttribute[]
  readonly check: Expression[]
}

export interface ModelNode {
  readonly kind: 'model'
  readonly name: Name
  readonly fields: readonly FieldNode[]
  readonly attributes: ModelAttributes
}

export interface CompositeNode {
  readonly kind: 'type'
  readonly name: Name
  readonly fields: readonly FieldNode[]
}

export interface EnumNode {
  readonly kind: 'enum'
  readonly name: Name
  readonly variants: readonly Name[]
}

/** A declaration with a syntax error. Its name stays known, so that its users are not blamed as well. */
export interface BrokenNode {
  readonly kind: 'broken'
  readonly name: Name
}

export interface SettingsNode {
  readonly kind: 'datasource' | 'generator'
  readonly name: Name
  readonly settings: readonly { readonly key: Name; readonly value: Value }[]
}

export type TypeNode = ModelNode | CompositeNode | EnumNode | BrokenNode
export type Declaration = TypeNode | SettingsNode
