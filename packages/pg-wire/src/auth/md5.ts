import { createHash } from 'node:crypto'
import { sameBytes } from './same-bytes.js'

/** What a server stores for an MD5 password, in the form of `pg_authid.rolpassword`. */
export function createMd5Verifier(user: string, password: string): string {
  return `md5${createHash('md5').update(password).update(user).digest('hex')}`
}

/** The password to send in answer to AuthenticationMD5Password. */
export function md5Response(user: string, password: string, salt: Uint8Array): string {
  return salted(createMd5Verifier(user, password), salt)
}

/** Whether a client's answer matches the stored verifier, compared in constant time. */
export function verifyMd5Response(response: string, verifier: string, salt: Uint8Array): boolean {
  if (!/^md5[0-9a-f]{32}$/.test(verifier)) return false
  return sameBytes(Buffer.from(response), Buffer.from(salted(verifier, salt)))
}

function salted(verifier: string, salt: Uint8Array): string {
  return `md5${createHash('md5').update(verifier.slice(3)).update(salt).digest('hex')}`
}
