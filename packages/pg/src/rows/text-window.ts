import { decodeText } from '@rql/pg-wire'

type Latin1Slice = (this: Uint8Array, start: number, end: number) => string

/** A slice can keep its whole window in memory, so the window is small. */
const WINDOW_SIZE = 1024
/** Past this length, checking for ASCII here costs more than the native call that it would save. */
const MAX_SLICE = 128

const { latin1Slice } = Buffer.prototype as { latin1Slice: Latin1Slice }

let source: Uint8Array | undefined
let from = 0
let to = 0
let window = ''

/**
 * `decodeText` for received bytes, where each read is a view of its own. The call into native code is most of the cost
 * of a short string, so one call reads ahead, and the ASCII cells that follow are slices of it.
 */
export function decodeReceivedText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > MAX_SLICE) return decodeText(bytes, start, end)
  let seen = 0
  for (let at = start; at < end; at++) seen |= bytes[at] as number
  if (seen >= 0x80) return decodeText(bytes, start, end)
  if (bytes !== source || start < from || end > to) {
    from = start
    to = Math.min(start + WINDOW_SIZE, bytes.length)
    window = latin1Slice.call(bytes, from, to)
    // Remembering a buffer keeps it alive, which one that holds a huge row should not be.
    source = bytes.length <= WINDOW_SIZE * 1024 ? bytes : undefined
  }
  return window.slice(start - from, end - from)
}
