// Writes the tarball of every published package to dist/.
import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { published } from './packages.mjs'
import { install, pnpm, root, turbo } from './workspace.mjs'

const destination = join(root, 'dist')

install()
// Turbo restores a cached build over what is there, which could leave an older build's files in a tarball.
for (const folder of [root, ...published.map(({ folder }) => folder)]) {
  rmSync(join(folder, 'dist'), { recursive: true, force: true })
}
turbo('build', 'build:types', '--filter=@rql/stack...')
pnpm(
  ...published.map(({ manifest }) => `--filter=${manifest.name}`),
  'pack',
  `--pack-destination=${destination}`,
  `--config.pnpmfile=${join(root, 'scripts', 'before-packing.cjs')}`,
)
console.log(`\nWrote ${published.map(({ tarball }) => relative(root, tarball)).join(', ')}`)
