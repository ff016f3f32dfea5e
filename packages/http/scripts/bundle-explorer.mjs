// Bundles the page into src/explorer/assets.js as strings, so that serving it needs no file system.
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const explorer = fileURLToPath(new URL('../src/explorer', import.meta.url))

const { outputFiles, metafile } = buildSync({
  absWorkingDir: explorer,
  entryPoints: ['browser/main.tsx', 'browser/styles/main.css'],
  outdir: 'unwritten',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  legalComments: 'none',
  metafile: true,
  write: false,
})
const output = extension => outputFiles.find(({ path }) => path.endsWith(extension)).text

/** The licence of every library in the bundle. A browser hashes a script after turning CRLF into LF. */
function notices() {
  const folders = Object.keys(metafile.inputs).flatMap(
    path => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  )
  const texts = [...new Set(folders)].sort().map(relative => {
    const folder = join(explorer, relative)
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    const file = readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry))
    if (!file) throw new Error(`${name} has no licence file to ship with the explorer.`)
    return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim()}`
  })
  return `/*! This page includes the following libraries.\n\n${texts.join('\n\n---\n\n')}\n*/\n`
}

const script = notices() + output('.js')
if (/<\/script|<!--/i.test(script)) throw new Error('The bundle holds text that would break its <script>.')

const assets = {
  SCRIPT: script,
  SCRIPT_HASH: `sha256-${createHash('sha256').update(script).digest('base64')}`,
  STYLES: output('.css'),
}
const source = Object.entries(assets)
  .map(([name, text]) => `export const ${name} = ${JSON.stringify(text)}\n`)
  .join('')

// A build and a test run may both be here at once.
const target = join(explorer, 'assets.js')
if (!existsSync(target) || readFileSync(target, 'utf8') !== source) {
  writeFileSync(`${target}.${process.pid}`, source)
  renameSync(`${target}.${process.pid}`, target)
}

/** Vitest lists this file as a global setup, and importing it has done the work. */
export function setup() {}
