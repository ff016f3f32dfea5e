import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, expect, onTestFinished, vi } from 'vitest'
import { connect } from '../../packages/pg/src/index.js'
import { eventually, testDatabase } from '../../packages/testing/src/index.js'
import { published, readManifest, stack } from '../packages.mjs'
import { root } from '../workspace.mjs'

const MINUTES = 60_000
vi.setConfig({ testTimeout: 15 * MINUTES, hookTimeout: 15 * MINUTES })

/** What a user's shell would have: nothing of the npm, pnpm and vitest that started these tests. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|userconfig|.*proxy|cafile)$)|VITEST|NODE_(ENV|PATH)$|INIT_CWD|DATABASE_URL|PG|RQL_)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter(folder => !folder.startsWith(root))
    .join(delimiter),
  NO_COLOR: '1',
}

const folders = []
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true })
})

/** An empty folder outside the checkout, and ways to run things in it. */
function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rql-release-'))
  folders.push(folder)
  const options = env => ({ cwd: folder, env: { ...environment, ...env } })

  async function run(command, args, env) {
    try {
      return (await promisify(execFile)(command, args, { ...options(env), timeout: 14 * MINUTES })).stdout
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`)
    }
  }

  /** Starts a server for the length of a test, and waits for it to print its address. */
  async function start(command, args, env) {
    const child = spawn(command, args, { ...options(env), stdio: ['ignore', 'pipe', 'pipe'] })
    const exited = once(child, 'close').then(([status]) => status)
    const stop = () => {
      child.kill('SIGTERM')
      return exited
    }
    onTestFinished(stop)
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', chunk => (output += chunk))
    const address = () => /at (http:\/\/127\.0\.0\.1:\d+)\n/.exec(output)?.[1]
    await eventually(() => expect(address() ?? child.exitCode).not.toBeNull(), 14 * MINUTES)
    expect(address(), output).toBeDefined()
    return { url: address(), stop }
  }

  const write = (name, text) => writeFileSync(join(folder, name), text)
  return { folder, run, start, write, bin: name => join(folder, 'node_modules', '.bin', name) }
}

/** A new npm project with these packages installed. */
export async function projectWith(packages, manifest = {}) {
  const project = emptyFolder()
  project.write('package.json', JSON.stringify({ name: 'user', private: true, ...manifest }))
  await project.run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages])
  return project
}

/** A clone of the last commit. */
export function cloneRepository() {
  const clone = emptyFolder()
  execFileSync('git', ['clone', '--quiet', root, clone.folder])
  return clone
}

export function tarballs(...names) {
  const paths = published
    .filter(({ name }) => names.length === 0 || names.includes(name))
    .map(({ tarball }) => tarball)
  if (!paths.every(existsSync)) throw new Error('The tarballs are missing. Run `npm run pack` first.')
  return paths
}

export const TYPESCRIPT = ['typescript', '@types/node'].map(
  name => `${name}@${readManifest(root).devDependencies[name]}`,
)

export const fixture = name => readFileSync(new URL(name, import.meta.url), 'utf8')

export async function bookDatabase() {
  const { url } = await testDatabase()
  const connection = await connect(url)
  await connection.simple(
    "create table book (id int primary key, title text); insert into book values (1, 'Emma')",
  )
  await connection.close()
  return url
}

/** The stack's entries that need no optional peer. */
export function stackEntries(packageName) {
  return stack.entries
    .map(({ subpath }) => packageName + subpath.slice(1))
    .filter(name => !/kysely|drizzle/.test(name))
}

export const PROGRAM_OUTPUT = 'EMMA unselected\n{"n":{"count":1}}\n'

/** Type-checks the user's program and every entry, as ESM and as CommonJS. Writes program.mjs and program.cjs. */
export async function compileProgram(project, packageName) {
  const source = fixture('stack-program.mts').replaceAll('@rql/stack', packageName)
  const entries = stackEntries(packageName).map(
    (specifier, index) => `import type * as _${index} from '${specifier}'\n`,
  )
  const files = ['program.mts', 'program.cts']
  for (const file of files) project.write(file, source + entries.join(''))
  await project.run(project.bin('tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2022', ...files])
}

/** Runs `rql serve`, asks it with `rql query`, and stops it. `rql` is the command and its first arguments. */
export async function expectServeToWork(project, [command, ...args]) {
  const server = await project.start(command, [...args, 'serve', await bookDatabase(), '--port', '0'])
  project.write('books.json', JSON.stringify({ books: { contract: 'listBooks', select: { title: true } } }))
  const answer = await project.run(command, [...args, 'query', 'books.json', '--url', server.url])
  expect(JSON.parse(answer)).toEqual({ data: { books: [{ title: 'Emma' }] }, errors: [] })
  expect(await server.stop()).toBe(0)
}

/** Loads each specifier with `import` and with `require`, which must give the same names, and some. */
export async function expectEntriesToLoad(project, specifiers) {
  project.write(
    'entries.cjs',
    `const names = module => Object.keys(module).filter(name => name !== 'default').sort()
    Promise.all(process.argv.slice(2).map(async entry => [entry, names(await import(entry)), names(require(entry))]))
      .then(lists => console.log(JSON.stringify(lists)))`,
  )
  const lists = JSON.parse(await project.run('node', ['entries.cjs', ...specifiers]))
  expect(lists).toHaveLength(specifiers.length)
  for (const [entry, imported, required] of lists) {
    expect(imported, entry).not.toEqual([])
    expect(required, entry).toEqual(imported)
  }
}
