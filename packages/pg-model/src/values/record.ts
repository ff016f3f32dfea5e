import { ByteBuffer } from './byte-buffer.js'
import type { JsonWriter } from './to-json.js'

const QUOTE = 0x22
const COMMA = 0x2c
const BACKSLASH = 0x5c

/** Writes a value of a composite type as an object. `members` are in the type's order. */
export function recordWriter(
  members: readonly { readonly name: string; readonly write: JsonWriter }[],
): JsonWriter {
  const keys = members.map(({ name }, index) => `${index > 0 ? ',' : ''}${JSON.stringify(name)}:`)
  return (out, source, start, end) => {
    const text = new ByteBuffer(end - start)
    let index = start + 1
    out.write('{')
    for (const [position, { write }] of members.entries()) {
      const first = index
      text.length = 0
      for (let quoted = false; index < end - 1 && (quoted || source[index] !== COMMA); index++) {
        const byte = source[index] as number
        const escapes = byte === BACKSLASH || (quoted && byte === QUOTE && source[index + 1] === QUOTE)
        if (escapes) text.push(source[++index] as number)
        else if (byte === QUOTE) quoted = !quoted
        else text.push(byte)
      }
      out.write(keys[position] as string)
      if (index++ === first) out.write('null')
      else write(out, text.bytes, 0, text.length)
    }
    out.write('}')
  }
}

/** Members that are text already, as one value of a composite type. */
export function recordText(texts: readonly (string | null)[]): string {
  return `(${texts.map(text => (text === null ? '' : `"${text.replace(/["\\]/g, '\\$&')}"`)).join(',')})`
}
