import { ProtocolError } from './errors.js'

type Utf8Slice = (this: Uint8Array, start: number, end: number) => string

/** Up to this many ASCII bytes, building the string in JavaScript is quicker than a native call. */
const SHORT_TEXT = 28

/** An argument list of each length, so that a short string is made in one piece and with no garbage. */
const charCodes = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => Array.from({ length }, () => 0))

// `ignoreBOM` keeps a leading U+FEFF in the output: in a value it is data.
const lenient = new TextDecoder('utf-8', { ignoreBOM: true })
const strict = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true })

/** Node's decoder takes bounds, which saves making a view for each value. */
const utf8Slice = (globalThis as { Buffer?: { prototype: { utf8Slice?: Utf8Slice } } }).Buffer?.prototype
  .utf8Slice

/** Decodes `bytes[start..end)` as UTF-8, exactly: a leading BOM is kept and invalid bytes are refused. */
export function decodeText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT) {
    const ascii = decodeShortAscii(bytes, start, end)
    if (ascii !== undefined) return ascii
  }
  const text = decodeLossyText(bytes, start, end)
  if (!text.includes('\ufffd')) return text
  try {
    return strict.decode(bytes.subarray(start, end))
  } catch (cause) {
    throw new ProtocolError('BAD_TEXT', 'A string is not valid UTF-8.', { cause })
  }
}

/** As `decodeText`, with U+FFFD in place of invalid bytes. */
export function decodeLossyText(bytes: Uint8Array, start: number, end: number): string {
  try {
    return utf8Slice ? utf8Slice.call(bytes, start, end) : lenient.decode(bytes.subarray(start, end))
  } catch (cause) {
    throw new ProtocolError('BAD_TEXT', `${end - start} bytes of text do not fit in a string.`, { cause })
  }
}

function decodeShortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  const codes = charCodes[end - start]
  if (!codes) return undefined
  let seen = 0
  for (let index = 0; index < codes.length; index++) {
    const byte = bytes[start + index] as number
    seen |= byte
    codes[index] = byte
  }
  return seen < 0x80 ? String.fromCharCode.apply(null, codes) : undefined
}
