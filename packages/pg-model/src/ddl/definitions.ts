import type { Column, QualifiedName } from '../model.js'

/** A default, a check or a generated column's formula. DDL takes no parameters, so values are literals. */
export type Formula =
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'string' | 'number' | 'boolean'; readonly text: string }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Formula[] }
  | { readonly kind: 'unary'; readonly operator: 'not' | '-' | '+'; readonly operand: Formula }
  | { readonly kind: 'binary'; readonly operator: Infix; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'in'; readonly operand: Formula; readonly items: readonly Formula[] }

type Infix = '=' | '<>' | '<' | '<=' | '>' | '>=' | 'and' | 'or' | '+' | '-' | '*' | '/' | '%' | '||'

export interface ColumnDefinition extends Column {
  /** A length, or a precision and a scale. */
  readonly modifiers?: readonly number[] | undefined
  readonly default?: Formula | 'identity' | undefined
  readonly generated?: Formula | undefined
}

export type ReferentialAction = 'cascade' | 'restrict' | 'no action' | 'set null' | 'set default'

/** Something to create. Keys and indexes list their columns by name. */
export type Definition =
  /** Unlike the others, it may exist already. */
  | { readonly kind: 'extension'; readonly name: string }
  | { readonly kind: 'enum'; readonly name: QualifiedName; readonly labels: readonly string[] }
  | {
      readonly kind: 'composite'
      readonly name: QualifiedName
      readonly members: readonly ColumnDefinition[]
    }
  | {
      readonly kind: 'table'
      readonly name: QualifiedName
      readonly columns: readonly ColumnDefinition[]
      readonly primaryKey: readonly string[]
      readonly uniqueKeys: readonly (readonly string[])[]
      readonly checks: readonly Formula[]
    }
  | {
      readonly kind: 'foreign key'
      readonly table: QualifiedName
      readonly columns: readonly string[]
      readonly target: QualifiedName
      readonly targetColumns: readonly string[]
      readonly onDelete?: ReferentialAction | undefined
      readonly onUpdate?: ReferentialAction | undefined
    }
  | {
      readonly kind: 'index'
      readonly name: string
      readonly table: QualifiedName
      readonly columns: readonly string[]
      readonly method: string
      readonly operatorClass?: string | undefined
      readonly storage?: Readonly<Record<string, number>> | undefined
    }
