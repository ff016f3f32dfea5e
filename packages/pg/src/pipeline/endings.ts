// The errors with which a connection ends.
import { DriverError } from '../errors.js'

export function connectionLost(cause: Error | undefined): DriverError {
  const reason = cause ? `: ${cause.message}` : '.'
  return new DriverError(
    'CONNECTION_LOST',
    `The connection to the server was lost${reason}`,
    cause && { cause },
  )
}

export function protocolViolation(cause: unknown): DriverError {
  if (cause instanceof DriverError) return cause
  return new DriverError('PROTOCOL_VIOLATION', 'The server sent a message that cannot be read.', { cause })
}

/** The statements that follow would each commit by themselves. */
export function beginFailed(cause: unknown): DriverError {
  return new DriverError('CONNECTION_LOST', 'The connection was given up, because BEGIN failed.', { cause })
}
