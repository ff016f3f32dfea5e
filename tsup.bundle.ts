import { basename, join } from 'node:path'
import { defineConfig } from 'tsup'
import { published, stack } from './scripts/packages.mjs'
import { buildOptions } from './tsup.shared.js'

// npm cannot install a workspace's packages from a git URL, so the root package is @rql/stack with them built in.

const sources = Object.fromEntries(
  published.flatMap(({ folder, entries }) =>
    entries.map(({ specifier, target }) => [specifier, join(folder, target['@rql/source'])]),
  ),
)
const libraries = Object.fromEntries(
  stack.entries.map(({ specifier, subpath }) => [
    join('entries', subpath === '.' ? 'index' : subpath),
    sources[specifier],
  ]),
)
const commands = Object.fromEntries(
  Object.values<string>(stack.manifest.bin)
    .map(file => basename(file, '.js'))
    .map(name => [name, join(stack.folder, 'src', `${name}.ts`)]),
)
const paths = Object.fromEntries(Object.entries(sources).map(([specifier, file]) => [specifier, [file]]))

export default defineConfig({
  ...buildOptions(libraries, commands),
  outDir: 'bundle',
  format: ['esm', 'cjs'],
  clean: true,
  dts: { compilerOptions: { baseUrl: '.', paths, noCheck: true } },
})
