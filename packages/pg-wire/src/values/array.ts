import { decodeBinaryArray, encodeBinaryArray } from './array-binary.js'
import { type ArrayShape, shapeOf } from './array-shape.js'
import { ArrayTextReader, encodeTextArray } from './array-text.js'
import type { Codec, ValueDecoder } from './codec.js'
import { decodeString, decodeUtf8, wellFormed } from './strings.js'

/** The codec for arrays of `element`, of any number of dimensions. `delimiter` is the element's `typdelim`. */
export function arrayCodec(element: Codec, elementOid: number, delimiter = ','): Codec {
  const { binary, takesArrays = false } = element
  const textDecoder =
    (decode: ValueDecoder): ValueDecoder =>
    (bytes, start, end) =>
      new ArrayTextReader(bytes, start, end, delimiter.charCodeAt(0), decode).read()
  // The elements of a literal stay text on their way to binary, so that none is rounded in between.
  const shapeOfAny = (value: unknown): ArrayShape =>
    typeof value === 'string'
      ? shapeOf(decodeString(textDecoder(decodeUtf8), value), false)
      : shapeOf(value, takesArrays)
  return {
    preferredFormat: element.preferredFormat,
    takesArrays: true,
    decodeText: textDecoder(element.decodeText),
    encodeText: value =>
      typeof value === 'string'
        ? wellFormed(value)
        : encodeTextArray(shapeOf(value, takesArrays), delimiter, element.encodeText),
    binary: binary && {
      decode: (bytes, start, end) => decodeBinaryArray(bytes, start, end, binary.decode),
      encode: value => encodeBinaryArray(shapeOfAny(value), elementOid, binary),
    },
  }
}
