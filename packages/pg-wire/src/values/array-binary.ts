import { int32At } from '../reader.js'
import { type ArrayShape, MAX_DIMENSIONS, split, withLowerBounds } from './array-shape.js'
import type { BinaryCodec, ValueDecoder } from './codec.js'
import { malformed } from './value-error.js'

// The number of dimensions, a has-null flag and the element OID; a length and a lower bound for
// each dimension; then each element with its length.
const HEADER_SIZE = 12
const DIMENSION_SIZE = 8
const NULL_LENGTH = -1

export function decodeBinaryArray(
  bytes: Uint8Array,
  start: number,
  end: number,
  decode: ValueDecoder,
): unknown[] {
  const dimensions = int32At(bytes, start)
  let position = start + HEADER_SIZE + dimensions * DIMENSION_SIZE
  if (dimensions < 0 || dimensions > MAX_DIMENSIONS || position > end) throw malformed('array')

  const lengths: number[] = []
  const lowerBounds: number[] = []
  let count = dimensions === 0 ? 0 : 1
  for (let offset = start + HEADER_SIZE; offset < position; offset += DIMENSION_SIZE) {
    const length = int32At(bytes, offset)
    if (length < 0) throw malformed('array')
    lengths.push(length)
    lowerBounds.push(int32At(bytes, offset + 4))
    count *= length
  }
  // Checked before allocating: each element takes at least its length word.
  if (count * 4 > end - position) throw malformed('array')

  let array = new Array<unknown>(count)
  for (let index = 0; index < count; index++) {
    const length = int32At(bytes, position)
    position += 4
    if (length === NULL_LENGTH) {
      array[index] = null
    } else {
      if (length < 0 || position + length > end) throw malformed('array')
      array[index] = decode(bytes, position, position + length)
      position += length
    }
  }
  if (position !== end) throw malformed('array')
  for (let dimension = dimensions - 1; dimension > 0; dimension--)
    array = split(array, lengths[dimension] as number)
  return withLowerBounds(array, lowerBounds)
}

export function encodeBinaryArray(
  shape: ArrayShape,
  elementOid: number,
  { fixed, encode }: BinaryCodec,
): Uint8Array {
  const { lengths, lowerBounds, elements } = shape
  const encoded: Uint8Array[] = []
  let position = HEADER_SIZE + lengths.length * DIMENSION_SIZE
  let size = position + elements.length * 4
  let hasNull = false
  for (const element of elements) {
    if (element === null) hasNull = true
    else if (fixed) size += fixed.size
    else {
      const part = encode(element)
      encoded.push(part)
      size += part.length
    }
  }

  const bytes = new Uint8Array(size)
  const view = new DataView(bytes.buffer)
  view.setInt32(0, lengths.length)
  view.setInt32(4, hasNull ? 1 : 0)
  view.setUint32(8, elementOid)
  for (const [dimension, length] of lengths.entries()) {
    view.setInt32(HEADER_SIZE + dimension * DIMENSION_SIZE, length)
    view.setInt32(HEADER_SIZE + dimension * DIMENSION_SIZE + 4, lowerBounds[dimension] as number)
  }
  let next = 0
  for (const element of elements) {
    let length = NULL_LENGTH
    if (element !== null && fixed) {
      fixed.write(view, position + 4, element)
      length = fixed.size
    } else if (element !== null) {
      const part = encoded[next++] as Uint8Array
      bytes.set(part, position + 4)
      length = part.length
    }
    view.setInt32(position, length)
    position += 4 + Math.max(length, 0)
  }
  return bytes
}
