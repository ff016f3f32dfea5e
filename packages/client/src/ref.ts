export type Step = string | number

/** A value from the result of another query in the same payload. */
export interface Ref<Path extends readonly Step[] = readonly Step[]> {
  readonly [REF]: Path
}

// A process may hold both the ESM and the CJS copy of this module.
export const REF: unique symbol = Symbol.for('@rql/client/ref')

const UNSPELLABLE = /^$|[.[\]{}]|\s$/

/**
 * Stands for a value that another query of the payload selects: `ref('order', 'lines', 0, 'id')`.
 * The query, the path and the value's type are checked where the ref is used.
 */
export function ref<const Path extends readonly [queryKey: string, ...path: Step[]]>(
  ...path: Path
): Ref<Path> {
  for (const step of path) {
    if (UNSPELLABLE.test(`${step}`)) throw new TypeError(`A template cannot name ${JSON.stringify(step)}.`)
  }
  return { [REF]: path }
}
