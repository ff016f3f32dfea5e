// Changesets leaves the root package alone, but a git install takes its version from there.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readManifest, stack } from './packages.mjs'
import { root } from './workspace.mjs'

const manifest = { ...readManifest(root), version: stack.manifest.version }
writeFileSync(join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
