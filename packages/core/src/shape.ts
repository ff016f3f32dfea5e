import type { z } from 'zod'

/** How the engine reads a declared value. Shapes may form loops, as recursive schemas do. */
export type Shape =
  | { readonly kind: 'scalar' }
  /** Any JSON: `z.unknown()`, a transform's result, a union of unlike things. It cannot be narrowed. */
  | { readonly kind: 'opaque' }
  | { readonly kind: 'object'; readonly fields: ReadonlyMap<string, Field> }
  | { readonly kind: 'list'; readonly item: Shape }
  | { readonly kind: 'record'; readonly value: Shape }

export interface Field {
  readonly schema: z.ZodType
  readonly shape: Shape
  /** It may be `null` in a response. */
  readonly optional: boolean
}

export interface OutputShape {
  readonly list: boolean
  readonly nullable: boolean
  readonly fields: ReadonlyMap<string, Field>
}
