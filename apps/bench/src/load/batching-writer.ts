import type { Writable } from 'node:stream'

/** Gives a `write` that sends all that one tick wrote in one system call. */
export function batchingWriter(stream: Writable): (bytes: Uint8Array) => void {
  let pending: Uint8Array[] = []
  function flush(): void {
    stream.write(pending.length === 1 ? pending[0] : Buffer.concat(pending))
    pending = []
  }
  return bytes => {
    if (pending.push(bytes) === 1) process.nextTick(flush)
  }
}
