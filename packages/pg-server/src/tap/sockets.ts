import type { Socket } from 'node:net'

/** The next bytes, or undefined when there will be none. Leaves the socket paused. */
export function readChunk(socket: Socket): Promise<Buffer | undefined> {
  if (socket.destroyed || socket.readableEnded) return Promise.resolve(undefined)
  return new Promise(resolve => {
    const finish = (chunk?: unknown): void => {
      socket.pause().off('data', finish).off('end', finish).off('close', finish)
      resolve(Buffer.isBuffer(chunk) ? chunk : undefined)
    }
    socket.on('data', finish).on('end', finish).on('close', finish).resume()
  })
}

/** Reads on until `bytes` is `length` long, or the socket has ended. */
export async function readAtLeast(
  socket: Socket,
  length: number,
  bytes: Buffer = Buffer.alloc(0),
): Promise<Buffer> {
  let gathered = bytes
  while (gathered.length < length) {
    const chunk = await readChunk(socket)
    if (!chunk) break
    gathered = Buffer.concat([gathered, chunk])
  }
  return gathered
}

/** An error is followed by `close`, where the tap acts on it. */
export function tolerateErrors<Stream extends Socket>(socket: Stream): Stream {
  return socket.on('error', () => socket.destroy())
}
