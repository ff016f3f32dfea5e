import { X509Certificate } from 'node:crypto'
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { loadAuthority, loadCertificate } from './index.js'

async function paths() {
  const folder = await mkdtemp(join(tmpdir(), 'rql-tap-'))
  onTestFinished(() => rm(folder, { recursive: true }))
  return { cert: join(folder, 'tap.crt'), key: join(folder, 'tap.key') }
}

test('makes a pair when neither file exists, with a private key, and reads it next time', async () => {
  const files = await paths()
  const made = await loadCertificate(files)
  expect(new X509Certificate(made.cert).checkHost('localhost')).toBe('localhost')
  expect((await stat(files.key)).mode & 0o077).toBe(0)
  expect(await loadCertificate(files)).toEqual(made)
})

test.each([
  ['a byte-order mark', text => `\ufeff${text}`],
  ['CRLF and indentation', text => text.replaceAll('\n', ' \r\n\r\n  ')],
  ['UTF-16', text => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('reads files saved with %s', async (_name, save) => {
  const files = await paths()
  const made = await loadCertificate(files)
  await writeFile(files.cert, save(made.cert))
  await writeFile(files.key, save(made.key))
  expect(await loadCertificate(files)).toEqual(made)
  expect(await loadAuthority(files.cert)).toBe(made.cert)
})

test('names a file that is missing or wrong, and overwrites nothing', async () => {
  const files = await paths()
  const { key } = await loadCertificate()
  await writeFile(files.key, key)
  await expect(loadCertificate(files)).rejects.toThrow(`${files.cert} does not`)
  await expect(loadAuthority(files.key)).rejects.toThrow('is not a PEM certificate')
  await writeFile(files.cert, '')
  await expect(loadCertificate(files)).rejects.toThrow(`${files.cert} is not a PEM file`)
  await writeFile(files.cert, (await loadCertificate()).cert)
  await expect(loadCertificate(files)).rejects.toThrow('key values mismatch')
  expect(await readFile(files.key, 'utf8')).toBe(key)
})
