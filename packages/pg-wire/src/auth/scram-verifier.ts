import { randomBytes } from 'node:crypto'
import { ScramError } from './errors.js'
import { deriveKeys, KEY_LENGTH, parseBase64, SCRAM } from './scram.js'

export interface ScramVerifierOptions {
  /** Default 16 random bytes. */
  readonly salt?: Uint8Array | undefined
  /** Default 4,096, as in PostgreSQL. */
  readonly iterations?: number | undefined
}

export interface Verifier {
  readonly iterations: string
  readonly salt: string
  readonly storedKey: Buffer
  readonly serverKey: Buffer
}

/** What a server stores for a SCRAM password, in the form of `pg_authid.rolpassword`. */
export async function createScramVerifier(
  password: string,
  options: ScramVerifierOptions = {},
): Promise<string> {
  const { salt = randomBytes(16), iterations = 4096 } = options
  const { storedKey, serverKey } = await deriveKeys(password, salt, iterations)
  const keys = `${storedKey.toString('base64')}:${serverKey.toString('base64')}`
  return `${SCRAM}$${iterations}:${Buffer.from(salt).toString('base64')}$${keys}`
}

export function parseVerifier(text: string): Verifier {
  const [, iterations, salt, storedKey, serverKey] =
    /^SCRAM-SHA-256\$(\d+):([\w+/=]+)\$(.+):(.+)$/.exec(text) ?? []
  if (!iterations || !salt || !storedKey || !serverKey) {
    throw new ScramError('BAD_MESSAGE', 'This is not a SCRAM verifier. Make one with createScramVerifier.')
  }
  return {
    iterations,
    salt,
    storedKey: parseBase64(storedKey, 'stored key', KEY_LENGTH),
    serverKey: parseBase64(serverKey, 'server key', KEY_LENGTH),
  }
}
