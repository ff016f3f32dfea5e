import { decodeText } from '@rql/pg-wire'
import { type Codec, ValueError } from '@rql/pg-wire/values'
import type { CustomCodec } from './value-options.js'

/** Lays a user's codec over a type's own. The result has no binary form, so the server sends it text. */
export function withCustomCodec(base: Codec, custom: CustomCodec, type: string): Codec {
  const decode = custom.decode?.bind(custom)
  const encode = custom.encode?.bind(custom)
  return {
    preferredFormat: 'text',
    takesArrays: encode ? true : base.takesArrays,
    decodeText: decode ? (bytes, start, end) => decode(decodeText(bytes, start, end)) : base.decodeText,
    encodeText(value: unknown): string {
      if (!encode || typeof value === 'string') return base.encodeText(value)
      const text = encode(value)
      if (typeof text !== 'string') throw new ValueError(`The codec for ${type} must encode to a string.`)
      return base.encodeText(text)
    },
  }
}
