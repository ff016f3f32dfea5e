import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { published, readManifest } from './packages.mjs'
import {
  bookDatabase,
  compileProgram,
  expectEntriesToLoad,
  expectServeToWork,
  fixture,
  PROGRAM_OUTPUT,
  projectWith,
  TYPESCRIPT,
  tarballs,
} from './test-support/project.js'

test('@rql/pg-wire brings nothing else, and talks to PostgreSQL over a plain socket', async () => {
  const project = await projectWith(tarballs('pg-wire'))
  const { packages } = JSON.parse(await project.run('cat', ['package-lock.json']))
  expect(Object.keys(packages)).toEqual(['', 'node_modules/@rql/pg-wire'])
  project.write('program.mjs', fixture('wire-program.mjs'))
  expect(await project.run('node', ['program.mjs'], { DATABASE_URL: await bookDatabase() })).toBe('42\n')
})

describe('the whole stack', () => {
  let project
  beforeAll(async () => {
    const peers = Object.entries(readManifest('packages/pg').peerDependencies).map(peer => peer.join('@'))
    project = await projectWith([...tarballs(), ...TYPESCRIPT, ...peers])
    await compileProgram(project, '@rql/stack')
  })

  test.each(published)('$name has its README and licence, and nothing but its build', ({ manifest }) => {
    const files = readdirSync(join(project.folder, 'node_modules', manifest.name))
    expect(files.filter(name => name !== 'CHANGELOG.md').sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'package.json',
    ])
  })

  test('every entry loads as ESM and as CommonJS', () =>
    expectEntriesToLoad(
      project,
      published.flatMap(({ entries }) => entries.map(({ specifier }) => specifier)),
    ))

  test('rql serve answers rql query', () => expectServeToWork(project, [project.bin('rql')]))

  test.each(['program.mjs', 'program.cjs'])("the user's %s runs", async file => {
    expect(await project.run('node', [file], { DATABASE_URL: await bookDatabase() })).toBe(PROGRAM_OUTPUT)
  })

  describe.each([
    { name: 'node', version: '24.21.0', args: [] },
    { name: 'bun', version: '1.5.0', args: [] },
    { name: 'deno', version: '2.9.6', args: ['run', '--allow-all'] },
  ])('on $name $version', ({ name, version, args }) => {
    let runtime
    beforeAll(async () => {
      runtime = (await projectWith([`${name}@${version}`], { allowScripts: { [name]: true } })).bin(name)
      expect(existsSync(runtime) && (await project.run(runtime, ['--version']))).toContain(version)
    })

    test('rql serve answers rql query', () =>
      expectServeToWork(project, [runtime, ...args, 'node_modules/@rql/stack/dist/cli.js']))

    test("the user's program runs", async () => {
      const env = { DATABASE_URL: await bookDatabase() }
      expect(await project.run(runtime, [...args, 'program.mjs'], env)).toBe(PROGRAM_OUTPUT)
    })
  })
})
