import { isIP } from 'node:net'
import { generate } from 'selfsigned'

async function create(commonName, options) {
  const notBeforeDate = new Date(Date.now() - 86_400_000)
  const made = await generate([{ name: 'commonName', value: commonName }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate,
    ...options,
  })
  return { cert: made.cert, key: made.private }
}

export function createAuthority(name) {
  return create(name, { extensions: [{ name: 'basicConstraints', cA: true, critical: true }] })
}

export function issue(ca, commonName, names = []) {
  const altNames = names.map(name => (isIP(name) ? { type: 7, ip: name } : { type: 2, value: name }))
  const named = names.length > 0 ? [{ name: 'subjectAltName', altNames }] : []
  return create(commonName, { ca, extensions: [{ name: 'basicConstraints', cA: false }, ...named] })
}
