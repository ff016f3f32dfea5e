import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './workspace.mjs'

export const readManifest = folder => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** Each package that users install, with its entries: the specifier, the subpath and the `exports` target. */
export const published = readdirSync(join(root, 'packages')).flatMap(name => {
  const folder = join(root, 'packages', name)
  const manifest = readManifest(folder)
  if (manifest.private) return []
  const entries = Object.entries(manifest.exports)
    .filter(([, target]) => typeof target !== 'string')
    .map(([subpath, target]) => ({ specifier: manifest.name + subpath.slice(1), subpath, target }))
  return {
    name,
    folder,
    manifest,
    entries,
    tarball: join(root, 'dist', `rql-${name}-${manifest.version}.tgz`),
  }
})

export const stack = published.find(({ name }) => name === 'stack')
