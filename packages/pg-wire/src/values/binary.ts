import { int32At } from '../reader.js'
import type { BinaryCodec, FixedWidth, ValueDecoder } from './codec.js'

/** Room to convert one number. A DataView over each cell or result would cost more than the copy. */
const scratchBytes = new Uint8Array(16)
const scratch = new DataView(scratchBytes.buffer)

/** A view of up to 16 bytes, valid until the next call. */
export function peekBytes(bytes: Uint8Array, start: number, end: number): DataView {
  for (let index = start; index < end; index++) scratchBytes[index - start] = bytes[index] as number
  return scratch
}

export function int16At(bytes: Uint8Array, offset: number): number {
  return (((bytes[offset] as number) << 24) >> 16) | (bytes[offset + 1] as number)
}

/** The int64 at `offset`. It is rounded unless `Number.isSafeInteger` holds for the result. */
export function roundedInt64At(bytes: Uint8Array, offset: number): number {
  return int32At(bytes, offset) * 0x1_0000_0000 + (int32At(bytes, offset + 4) >>> 0)
}

export function int64At(bytes: Uint8Array, offset: number): bigint {
  return peekBytes(bytes, offset, offset + 8).getBigInt64(0)
}

export function fixedWidth(size: number, decode: ValueDecoder, write: FixedWidth['write']): BinaryCodec {
  return {
    decode,
    encode(value: unknown): Uint8Array {
      write(scratch, 0, value)
      return scratchBytes.slice(0, size)
    },
    fixed: { size, write },
  }
}

/** Below this, a loop beats making a view to copy from. */
const SHORT_COPY = 64

export function copyBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const length = end - start
  if (length > SHORT_COPY)
    return new Uint8Array(new Uint8Array(bytes.buffer, bytes.byteOffset + start, length))
  const copy = new Uint8Array(length)
  for (let index = 0; index < length; index++) copy[index] = bytes[start + index] as number
  return copy
}
