import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { published, readManifest, stack } from './packages.mjs'

const layers = published.filter(item => item !== stack)

test('@rql/stack has a subpath for every entry of every package', () => {
  const offered = Object.fromEntries(
    stack.entries.map(({ subpath, target }) => [
      subpath,
      readFileSync(join(stack.folder, target['@rql/source']), 'utf8'),
    ]),
  )
  for (const { specifier } of layers.flatMap(({ entries }) => entries)) {
    expect(offered[specifier.replace('@rql', '.')], specifier).toBe(`export * from '${specifier}'\n`)
  }
})

test('the root package, which a git install gets, matches the packages that it bundles', () => {
  const catalog = Object.fromEntries(
    [...readFileSync('pnpm-workspace.yaml', 'utf8').matchAll(/^ +"?([^\s"]+)"?: (\S+)$/gm)].map(match =>
      match.slice(1),
    ),
  )
  const needed = published
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith('@rql/'))
    .map(([name, range]) => [name, range === 'catalog:' ? catalog[name] : range])
  const root = readManifest('.')
  expect(root.dependencies).toEqual(Object.fromEntries(needed))
  expect(root.peerDependencies).toEqual(readManifest('packages/pg').peerDependencies)
  expect(Object.keys(root.bin)).toEqual(Object.keys(stack.manifest.bin))
  expect(root.version).toBe(stack.manifest.version)
})

test('changesets gives every published package the same version', () => {
  const [fixed] = JSON.parse(readFileSync('.changeset/config.json', 'utf8')).fixed
  expect(fixed.toSorted()).toEqual(published.map(({ manifest }) => manifest.name).sort())
})
