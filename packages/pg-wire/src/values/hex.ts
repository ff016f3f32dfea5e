import { decodeUtf8 } from './strings.js'

const DIGITS = Uint8Array.from('0123456789abcdef', digit => digit.charCodeAt(0))
const NIBBLES = Int8Array.from({ length: 256 }, (_, byte) =>
  DIGITS.indexOf(byte >= 0x41 && byte <= 0x46 ? byte + 0x20 : byte),
)

/** Gives `undefined` unless the text is whole pairs of hex digits. */
export function decodeHex(bytes: Uint8Array, start: number, end: number): Uint8Array | undefined {
  if ((end - start) % 2 !== 0) return undefined
  const decoded = new Uint8Array((end - start) / 2)
  for (let from = start, to = 0; from < end; from += 2, to++) {
    const byte =
      ((NIBBLES[bytes[from] as number] as number) << 4) | (NIBBLES[bytes[from + 1] as number] as number)
    if (byte < 0) return undefined
    decoded[to] = byte
  }
  return decoded
}

function writeHexByte(target: Uint8Array, offset: number, byte: number): void {
  target[offset] = DIGITS[byte >> 4] as number
  target[offset + 1] = DIGITS[byte & 15] as number
}

export function encodeHex(bytes: Uint8Array): string {
  const text = new Uint8Array(bytes.length * 2)
  for (let index = 0; index < bytes.length; index++) writeHexByte(text, index * 2, bytes[index] as number)
  return decodeUtf8(text, 0, text.length)
}
