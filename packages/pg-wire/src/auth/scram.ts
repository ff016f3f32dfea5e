// The arithmetic and syntax of RFC 5802 that client and server share.
import { createHash, createHmac, pbkdf2, randomBytes } from 'node:crypto'
import { promisify } from 'node:util'
import { ScramError } from './errors.js'
import { saslprep } from './saslprep.js'

export const SCRAM = 'SCRAM-SHA-256'
export const SCRAM_PLUS = 'SCRAM-SHA-256-PLUS'
export const BOUND_FLAG = 'p=tls-server-end-point'
export const KEY_LENGTH = 32

const MAX_MESSAGE_SIZE = 65_535

export interface ScramKeys {
  readonly clientKey: Buffer
  readonly storedKey: Buffer
  readonly serverKey: Buffer
}

export async function deriveKeys(password: string, salt: Uint8Array, iterations: number): Promise<ScramKeys> {
  const salted = await promisify(pbkdf2)(saslprep(password), salt, iterations, KEY_LENGTH, 'sha256')
  const clientKey = hmac(salted, 'Client Key')
  return { clientKey, storedKey: sha256(clientKey), serverKey: hmac(salted, 'Server Key') }
}

/** `text` is Latin-1, as `messageText` gives it, so that the bytes signed are the bytes that travelled. */
export function hmac(key: Uint8Array, text: string): Buffer {
  return createHmac('sha256', key).update(text, 'latin1').digest()
}

export function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest()
}

export function xor(left: Uint8Array, right: Uint8Array): Buffer {
  return Buffer.from(left.map((byte, index) => byte ^ (right[index] as number)))
}

export function randomNonce(): string {
  return randomBytes(18).toString('base64')
}

/** The `c=` attribute: the header of the client's first message, then the binding data if it is in use. */
export function bindingAttribute(flag: string, channelBinding: Uint8Array | undefined): string {
  const header = Buffer.from(`${flag},,`)
  return (flag === BOUND_FLAG && channelBinding ? Buffer.concat([header, channelBinding]) : header).toString(
    'base64',
  )
}

export function messageText(bytes: Uint8Array): string {
  if (bytes.length > MAX_MESSAGE_SIZE) throw badMessage(`it is over ${MAX_MESSAGE_SIZE} bytes long`)
  return Buffer.from(bytes).toString('latin1')
}

export function messageBytes(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, 'latin1'))
}

/** The value of `part`, which must be the attribute `name`. */
export function attribute(part: string | undefined, name: string): string {
  if (!part?.startsWith(`${name}=`)) throw badMessage(`the attribute "${name}" is missing`)
  return part.slice(2)
}

export function parseNonce(part: string | undefined): string {
  const nonce = attribute(part, 'r')
  if (!/^[!-~]+$/.test(nonce)) throw badMessage('the nonce is not printable')
  return nonce
}

/** Node's decoder skips what it does not understand, so only text that encodes back to itself is taken. */
export function parseBase64(text: string, what: string, length?: number): Buffer {
  const bytes = Buffer.from(text, 'base64')
  if (text === '' || bytes.toString('base64') !== text) throw badMessage(`the ${what} is not base64`)
  if (length !== undefined && bytes.length !== length)
    throw badMessage(`the ${what} is not ${length} bytes long`)
  return bytes
}

export function badMessage(reason: string): ScramError {
  return new ScramError('BAD_MESSAGE', `Malformed SCRAM message: ${reason}.`)
}
