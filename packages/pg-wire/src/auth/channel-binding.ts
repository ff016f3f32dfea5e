import { createHash } from 'node:crypto'

/** Hashes by the DER bytes of an algorithm's OID. RFC 5929 replaces MD5 and SHA-1 with SHA-256. */
const HASHES: Readonly<Record<string, string>> = {
  '2a864886f70d010104': 'sha256', // RSA with MD5
  '2a864886f70d010105': 'sha256', // RSA with SHA-1
  '2a864886f70d01010b': 'sha256',
  '2a864886f70d01010c': 'sha384',
  '2a864886f70d01010d': 'sha512',
  '2a864886f70d01010e': 'sha224',
  '2a8648ce3d0401': 'sha256', // ECDSA with SHA-1
  '2a8648ce3d040301': 'sha224',
  '2a8648ce3d040302': 'sha256',
  '2a8648ce3d040303': 'sha384',
  '2a8648ce3d040304': 'sha512',
  '2b0e03021a': 'sha256', // The bare hashes that RSA-PSS names, from SHA-1 on
  '608648016503040201': 'sha256',
  '608648016503040202': 'sha384',
  '608648016503040203': 'sha512',
  '608648016503040204': 'sha224',
}
const RSA_PSS = '2a864886f70d01010a'
const PSS_HASH_TAG = 0xa0

interface DerElement {
  readonly tag: number | undefined
  readonly content: Buffer
  /** What follows the element. */
  readonly rest: Buffer
}

/**
 * The `tls-server-end-point` binding data (RFC 5929) of a DER certificate, or `undefined` when its signature
 * algorithm has no hash to bind with, as with Ed25519.
 */
export function tlsServerEndPoint(certificate: Uint8Array): Uint8Array | undefined {
  const hash = signatureHash(Buffer.from(certificate))
  return hash === undefined ? undefined : new Uint8Array(createHash(hash).update(certificate).digest())
}

// Node 20 does not expose a certificate's signature algorithm. It is the second element of the outer sequence.
function signatureHash(certificate: Buffer): string | undefined {
  const signedPart = element(element(certificate).content)
  const algorithm = element(element(signedPart.rest).content)
  const oid = algorithm.content.toString('hex')
  if (oid !== RSA_PSS) return HASHES[oid]
  const firstParameter = element(element(algorithm.rest).content)
  // Without a hash parameter, RSA-PSS uses SHA-1.
  if (firstParameter.tag !== PSS_HASH_TAG) return 'sha256'
  return HASHES[element(element(firstParameter.content).content).content.toString('hex')]
}

/** Malformed input gives empty content, and so no hash. */
function element(der: Buffer): DerElement {
  const first = der[1] ?? 0
  const start = first < 0x80 ? 2 : 2 + (first - 0x80)
  const length = first < 0x80 ? first : der.subarray(2, start).reduce((sum, byte) => sum * 256 + byte, 0)
  return { tag: der[0], content: der.subarray(start, start + length), rest: der.subarray(start + length) }
}
