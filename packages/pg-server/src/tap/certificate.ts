import { X509Certificate } from 'node:crypto'
import { readFile, stat, writeFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { createSecureContext } from 'node:tls'

/** A certificate and its private key, as PEM. */
export interface Certificate {
  readonly cert: string
  readonly key: string
}

const MAX_FILE_SIZE = 2 ** 20

/**
 * Reads a certificate and its key. When neither file exists, a self-signed pair for localhost is made and
 * saved there. With no files named, it is made in memory.
 */
export async function loadCertificate(files?: {
  readonly cert: string
  readonly key: string
}): Promise<Certificate> {
  if (!files) return selfSigned()
  const [cert, key] = await Promise.all([readPem(files.cert), readPem(files.key)])
  if (cert === undefined && key === undefined) {
    const pair = await selfSigned()
    const oneFile = resolve(files.cert) === resolve(files.key)
    await writeFile(files.key, oneFile ? `${pair.key}${pair.cert}` : pair.key, { mode: 0o600, flag: 'wx' })
    if (!oneFile) await writeFile(files.cert, pair.cert, { flag: 'wx' })
    return pair
  }
  if (cert === undefined || key === undefined) {
    const [missing, present] = cert === undefined ? [files.cert, files.key] : [files.key, files.cert]
    throw new Error(`${present} exists but ${missing} does not. Supply both, or neither to have a pair made.`)
  }
  try {
    createSecureContext({ cert, key })
  } catch (cause) {
    const reason = (cause as Error).message
    throw new Error(
      `${files.cert} and ${files.key} are not a PEM certificate and its unencrypted key: ${reason}`,
      {
        cause,
      },
    )
  }
  return { cert, key }
}

/** Reads a file of certificates to trust. */
export async function loadAuthority(path: string): Promise<string> {
  const pem = await readPem(path)
  if (pem === undefined) throw new Error(`${path} does not exist.`)
  try {
    new X509Certificate(pem)
  } catch (cause) {
    throw new Error(`${path} is not a PEM certificate.`, { cause })
  }
  return pem
}

/** Undefined when the file does not exist. */
async function readPem(path: string): Promise<string | undefined> {
  const status = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error
  })
  if (!status) return undefined
  if (!status.isFile() || status.size > MAX_FILE_SIZE)
    throw new Error(`${path} is not a file of at most 1 MiB.`)
  // PEM is ASCII, so this reads it from UTF-16 too, and drops any byte-order mark.
  const text = (await readFile(path, 'latin1')).replace(/[\0\x80-\xff]/g, '')
  if (!text.includes('-----BEGIN ')) throw new Error(`${path} is not a PEM file.`)
  return text
    .split(/\r\n|[\r\n]/)
    .map(line => `${line.trim()}\n`)
    .filter(line => line !== '\n')
    .join('')
}

async function selfSigned(): Promise<Certificate> {
  const { generate } = await import('selfsigned')
  const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: false },
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          { type: 7, ip: '127.0.0.1' },
          { type: 7, ip: '::1' },
        ],
      },
    ],
  })
  return { cert: `${pems.cert.trim()}\n`, key: `${pems.private.trim()}\n` }
}
