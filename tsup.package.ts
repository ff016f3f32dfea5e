import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { defineConfig } from 'tsup'
import { buildOptions } from './tsup.shared.js'

interface Manifest {
  private?: boolean
  exports: Record<string, string | { '@rql/source': string }>
  bin?: Record<string, string>
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'))

// The manifest is the one list of entries: `./auth` builds dist/auth.js, and a bin at
// dist/cli.js builds from src/cli.ts.
const libraries = Object.fromEntries(
  Object.entries(manifest.exports).flatMap(([subpath, target]) =>
    typeof target === 'string' ? [] : [[subpath === '.' ? 'index' : subpath.slice(2), target['@rql/source']]],
  ),
)
const commands = Object.fromEntries(
  Object.values(manifest.bin ?? {}).map(file => [basename(file, '.js'), `src/${basename(file, '.js')}.ts`]),
)

export default defineConfig(({ dts }) => {
  // Changed in place, since --dts-only overrides what is returned. `npm run typecheck` does the checking.
  if (typeof dts === 'object') dts.compilerOptions = { noCheck: true }
  return {
    ...buildOptions(libraries, commands),
    format: manifest.private ? ['esm'] : ['esm', 'cjs'],
    clean: !dts,
  }
})
