import { misfit, ValueError } from './value-error.js'

export const MAX_DIMENSIONS = 6
const LOWER_BOUNDS = Symbol.for('rql.lowerBounds')

/** An array as PostgreSQL holds it: a rectangle of elements, last dimension fastest. An empty one has no dimension. */
export interface ArrayShape {
  readonly lengths: readonly number[]
  readonly lowerBounds: readonly number[]
  readonly elements: readonly unknown[]
}

/** An array that does not start at 1 carries its bounds out of sight, so that writing it back changes nothing. */
export function withLowerBounds(array: unknown[], lowerBounds: readonly number[]): unknown[] {
  if (lowerBounds.some(bound => bound !== 1))
    Object.defineProperty(array, LOWER_BOUNDS, { value: lowerBounds })
  return array
}

/** With `flat`, an inner array is an element rather than a further dimension. */
export function shapeOf(value: unknown, flat: boolean): ArrayShape {
  if (!Array.isArray(value)) throw misfit(value, 'an array', 'an array')
  const lengths = [value.length]
  let elements: readonly unknown[] = value
  while (!flat && Array.isArray(elements[0])) {
    const { length } = elements[0]
    if (lengths.push(length) > MAX_DIMENSIONS) {
      throw new ValueError(`An array may have at most ${MAX_DIMENSIONS} dimensions.`)
    }
    const inner: unknown[] = []
    for (const row of elements) {
      if (!Array.isArray(row) || row.length !== length || length === 0) throw ragged()
      for (const element of row) inner.push(element)
    }
    elements = inner
  }
  for (let index = 0; index < elements.length; index++) {
    const element = elements[index]
    if (element === undefined) throw new ValueError('An array element is undefined. Pass null for SQL NULL.')
    if (!flat && Array.isArray(element)) throw ragged()
  }
  if (elements.length === 0) return { lengths: [], lowerBounds: [], elements }
  const kept: readonly number[] | undefined = Reflect.get(value, LOWER_BOUNDS)
  return { lengths, lowerBounds: lengths.map((_, dimension) => kept?.[dimension] ?? 1), elements }
}

function ragged(): ValueError {
  return new ValueError(
    'The inner arrays of a PostgreSQL array must all have the same length, of at least 1.',
  )
}

/** Cuts `elements` into the rows of one dimension. */
export function split<T>(elements: readonly T[], length: number): T[][] {
  const rows: T[][] = []
  for (let index = 0; index < elements.length; index += length)
    rows.push(elements.slice(index, index + length))
  return rows
}
