import { hasCode, type XxsqErrorCode } from '../errors.js'

const MAX_MESSAGE_BYTES = 0xffff

/**
 * What the client is told of a handler's failure. Only an error with `publicCode` speaks to it;
 * any other may hold secrets, and goes to `report`.
 */
export function clientMessage(
  error: unknown,
  publicCode: XxsqErrorCode,
  { signal, report }: { readonly signal: AbortSignal; report(error: unknown): void },
): string {
  if (hasCode(error, publicCode)) return clip(error.message)
  if (signal.aborted) return (signal.reason as Error).message
  report(error)
  return 'internal error'
}

/** Cuts between characters. A database's error can quote a value of any length. */
function clip(message: string): string {
  const bytes = Buffer.allocUnsafe(Math.min(Buffer.byteLength(message), MAX_MESSAGE_BYTES))
  return bytes.toString('utf8', 0, bytes.write(message))
}

/** Calls `onError`, whose own failure must not take the server down. */
export function reporter(onError: (error: unknown) => void = console.error): (error: unknown) => void {
  return error => {
    try {
      onError(error)
    } catch (failure) {
      console.error(failure)
    }
  }
}
