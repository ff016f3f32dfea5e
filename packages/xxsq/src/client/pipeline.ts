import type { Socket } from 'node:net'
import { decodeMessage } from '../codec/decode.js'
import { encodeMessage } from '../codec/encode.js'
import { FrameDecoder } from '../codec/frames.js'
import type { Message, MessageType } from '../codec/messages.js'
import { XxsqError } from '../errors.js'
import { deadline } from '../settings.js'

const REPLIES = {
  HandshakeRequest: 'HandshakeResponse',
  AuthRequest: 'AuthResponse',
  QueryRequest: 'QueryResponse',
  BatchRequest: 'BatchResponse',
  Ping: 'Pong',
} as const

type RequestType = keyof typeof REPLIES

const MAX_SEQ = 2 ** 32 - 1

interface Waiter {
  readonly expects: MessageType
  resolve(reply: Message): void
  reject(error: Error): void
}

export interface PipelineOptions {
  readonly replyTimeoutMs: number
  readonly keepAliveMs: number
  onBroadcast(topic: string, text: string): void
  /** Drops the connection in a way that tells the server to stop its work. */
  reset(): void
}

/** Writes requests without waiting, and hands each reply to the request that it answers. */
export class Pipeline {
  extensions: readonly string[] = []
  /** Resolves when the socket is gone. */
  readonly ended: Promise<void>
  readonly #socket: Socket
  readonly #options: PipelineOptions
  readonly #decoder = new FrameDecoder()
  readonly #waiters = new Map<number, Waiter>()
  #lastSent = 0
  #lastAnswered = 0
  /** Awaits the oldest open request or, with none open, the time for a Ping. */
  #timer: NodeJS.Timeout | undefined
  /** Why no more requests are taken. */
  #refusal: XxsqError | undefined

  constructor(socket: Socket, options: PipelineOptions) {
    this.#socket = socket
    this.#options = options
    socket.on('data', (chunk: Buffer) => this.#receive(chunk))
    socket.on('error', cause => {
      this.fail(new XxsqError('CONNECTION_CLOSED', `The connection was lost: ${cause.message}`, { cause }))
    })
    this.ended = new Promise(resolve => {
      socket.on('close', () => {
        this.fail(new XxsqError('CONNECTION_CLOSED', 'The server closed the connection.'))
        resolve()
      })
    })
  }

  get closed(): boolean {
    return this.#refusal !== undefined
  }

  send<Type extends RequestType>(
    type: Type,
    fields: Omit<Message<Type>, 'type' | 'seq'>,
  ): Promise<Message<(typeof REPLIES)[Type]>> {
    return new Promise((resolve, reject) => {
      if (this.#refusal) throw this.#refusal
      const seq = after(this.#lastSent)
      this.#write(encodeMessage({ ...fields, type, seq } as Message, this.extensions))
      this.#lastSent = seq
      this.#waiters.set(seq, { expects: REPLIES[type], resolve: resolve as Waiter['resolve'], reject })
      if (this.#waiters.size === 1) this.#restartTimer()
    })
  }

  /** Takes no more requests, and says goodbye once the open ones are answered. */
  finish(): void {
    if (this.#refusal) return
    this.#refusal = new XxsqError('CONNECTION_CLOSED', 'The client is closed.')
    if (this.#waiters.size === 0) this.#sayGoodbye()
  }

  /** Rejects every open request and drops the connection. */
  fail(error: XxsqError): void {
    this.#refusal ??= new XxsqError('CONNECTION_CLOSED', `The client is closed. ${error.message}`, {
      cause: error,
    })
    clearTimeout(this.#timer)
    for (const waiter of this.#waiters.values()) waiter.reject(error)
    this.#waiters.clear()
    if (!this.#socket.destroyed) this.#options.reset()
  }

  /** Requests made in the same tick leave in one write. */
  #write(frame: Uint8Array): void {
    if (this.#socket.writableCorked === 0) {
      this.#socket.cork()
      process.nextTick(() => this.#socket.uncork())
    }
    this.#socket.write(frame)
  }

  #sayGoodbye(): void {
    clearTimeout(this.#timer)
    this.#socket.write(encodeMessage({ type: 'Close', seq: after(this.#lastSent) }))
    this.#socket.destroySoon()
  }

  #receive(chunk: Buffer): void {
    this.#decoder.push(chunk)
    try {
      for (let frame = this.#decoder.next(); frame; frame = this.#decoder.next()) {
        this.#deliver(decodeMessage(frame, this.extensions))
      }
    } catch (cause) {
      const problem = `The server broke the protocol. ${(cause as Error).message}`
      this.fail(new XxsqError('PROTOCOL_VIOLATION', problem, { cause }))
    }
  }

  #deliver(message: Message): void {
    if (message.type === 'Broadcast') {
      // Outside this stack, so that a listener's exception is not taken for the server's fault.
      queueMicrotask(() => this.#options.onBroadcast(message.topic, message.text))
      return
    }
    const seq = after(this.#lastAnswered)
    const waiter = this.#waiters.get(seq)
    if (!waiter || message.seq !== seq || (message.type !== waiter.expects && message.type !== 'Error')) {
      throw new Error(
        `Its ${message.type} with SeqID ${message.seq} does not answer the oldest open request.`,
      )
    }
    this.#lastAnswered = seq
    this.#waiters.delete(seq)
    if (message.type === 'Error') waiter.reject(new XxsqError('REQUEST_REFUSED', message.message))
    else waiter.resolve(message)
    if (this.#refusal && this.#waiters.size === 0) this.#sayGoodbye()
    else this.#restartTimer()
  }

  #restartTimer(): void {
    const { replyTimeoutMs, keepAliveMs } = this.#options
    clearTimeout(this.#timer)
    if (this.#waiters.size > 0) {
      this.#timer = deadline(replyTimeoutMs, () =>
        this.fail(new XxsqError('TIMEOUT', `The server did not answer within ${replyTimeoutMs} ms.`)),
      )
    } else {
      // A Ping that fails has closed the client, and the next request reports why.
      this.#timer = deadline(keepAliveMs, () => void this.send('Ping', {}).catch(() => {}))
    }
  }
}

/** SeqIDs wrap around, and skip the 0 that broadcasts use. */
function after(seq: number): number {
  return (seq % MAX_SEQ) + 1
}
