import { quoted, Refusal } from './refusal.js'

type Decoder = InstanceType<typeof TextDecoder>

const UTF8 = new TextDecoder('utf-8', { fatal: true })

// TextDecoder reads these labels as windows-1252, in which no byte is invalid.
const ASCII = /^(?:us-)?ascii$/i

/** Decodes a body by its byte-order mark, its zero bytes or its declared charset, in that order. */
export function decodeText(bytes: Uint8Array, charset: string | undefined): string {
  const label = markedEncoding(bytes) ?? charset
  const decoder = label === undefined || label === 'utf-8' || ASCII.test(label) ? UTF8 : decoderFor(label)
  try {
    // Node 20 takes a shortcut for windows-1252 that misreads 0x80 to 0x9F, except when streaming.
    return decoder === UTF8 ? UTF8.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    throw new Refusal(
      'INVALID_ENCODING',
      `The body is not valid ${decoder.encoding}. Send UTF-8, or name its charset in the Content-Type header.`,
    )
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const first = bytes[0]
  const second = bytes[1]
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return 'utf-8'
  // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a mark.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return bytes[2] === 0 && bytes[3] === 0 ? 'utf-32le' : 'utf-16le'
  }
  if (first === 0 && second === 0) return 'utf-32be'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined
}

function decoderFor(label: string): Decoder {
  try {
    return new TextDecoder(label, { fatal: true })
  } catch {
    throw new Refusal('UNSUPPORTED_MEDIA_TYPE', `The charset ${quoted(label)} is not read. Send UTF-8.`)
  }
}
