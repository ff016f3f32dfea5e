import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, describe, expect, test } from 'vitest'
import { FIRST_EXAMPLE } from '../apps/demo/src/examples.js'
import { published, readManifest, stack } from './packages.mjs'
import {
  bookDatabase,
  cloneRepository,
  compileProgram,
  expectEntriesToLoad,
  expectServeToWork,
  PROGRAM_OUTPUT,
  projectWith,
  stackEntries,
  TYPESCRIPT,
} from './test-support/project.js'
import { root } from './workspace.mjs'

// These see the last commit, not the working tree.

describe('installed from a git URL', () => {
  let project
  beforeAll(async () => {
    project = await projectWith([`git+${pathToFileURL(root)}`, ...TYPESCRIPT])
    await compileProgram(project, 'rql')
  })

  test('holds the bundle, and not the workspace', () => {
    expect(readdirSync(join(project.folder, 'node_modules/rql')).sort()).toEqual([
      'LICENSE',
      'README.md',
      'bundle',
      'package.json',
    ])
  })

  test('every entry that needs no optional peer loads as ESM and as CommonJS', () =>
    expectEntriesToLoad(project, stackEntries('rql')))

  test('rql serve answers rql query', () => expectServeToWork(project, [project.bin('rql')]))

  test.each(['program.mjs', 'program.cjs'])("the user's %s runs", async file => {
    expect(await project.run('node', [file], { DATABASE_URL: await bookDatabase() })).toBe(PROGRAM_OUTPUT)
  })
})

describe('a clone', () => {
  const clone = cloneRepository()

  test('runs the demo with npm start, and stays clean', async () => {
    const demo = await clone.start('npm', ['start'], { PORT: '0' })
    const response = await fetch(demo.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(FIRST_EXAMPLE.payload),
    })
    expect(await response.json()).toMatchObject({
      data: { product: { manufacturer: { name: 'TechCorp' } } },
      errors: [],
    })
    await demo.stop()
    expect(await clone.run('git', ['status', '--porcelain'])).toBe('')
  })

  test('gives every package the next version from one changeset', async () => {
    await clone.run('node', [
      '--input-type=module',
      '-e',
      "(await import('./scripts/workspace.mjs')).install()",
    ])
    clone.write('.changeset/example.md', "---\n'@rql/pg-wire': major\n---\n\nAn example.\n")
    await clone.run('npm', ['run', 'bump'])
    const next = `${Number.parseInt(stack.manifest.version, 10) + 1}.0.0`
    for (const folder of ['.', ...published.map(({ name }) => `packages/${name}`)]) {
      expect(readManifest(join(clone.folder, folder)).version, folder).toBe(next)
    }
    expect(await clone.run('cat', ['packages/pg-wire/CHANGELOG.md'])).toContain('An example.')
  })
})
