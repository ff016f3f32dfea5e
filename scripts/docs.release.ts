import { execFile, execFileSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, describe, expect, test } from 'vitest'
import { testDatabase } from '../packages/testing/src/index.js'

const pages = execFileSync('git', ['ls-files', '*.md'], { encoding: 'utf8' }).trim().split('\n')
const FENCE = /^```(.*)\n([\s\S]*?)^```$/gm

/** A folder from which every built package, and whatever any of them uses, can be imported. */
function createProject() {
  const project = mkdtempSync(join(tmpdir(), 'rql-docs-'))
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  const link = (name, target) => {
    const path = join(project, 'node_modules', name)
    mkdirSync(dirname(path), { recursive: true })
    if (!existsSync(path)) symlinkSync(resolve(target), path)
  }
  for (const folder of readdirSync('packages').map(name => join('packages', name))) {
    const { name, dependencies, devDependencies } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    )
    link(name, folder)
    for (const used of Object.keys({ ...dependencies, ...devDependencies }))
      link(used, join(folder, 'node_modules', used))
  }
  return project
}

const project = createProject()
afterAll(() => rmSync(project, { recursive: true }))

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8')
    .replace(FENCE, '')
    .matchAll(/^#+ (.*)/gm)
  return [...headings].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  )
}

describe.each(pages)('%s', page => {
  const text = readFileSync(page, 'utf8')
  const blocks = [...text.matchAll(FENCE)]

  for (const [index, [, info, code]] of blocks.entries()) {
    const language = info.match(/^(js|ts) run$/)?.[1]
    if (!language) continue
    test(`block ${index + 1} runs and prints what is shown`, async () => {
      const file = join(project, `example.m${language}`)
      writeFileSync(file, code)
      for (const [, otherInfo, otherCode] of blocks) {
        const name = otherInfo.match(/ file=(\S+)/)?.[1]
        if (name) writeFileSync(join(project, name), otherCode)
      }
      const loader = language === 'ts' ? [resolve('node_modules/tsx/dist/cli.mjs')] : []
      const env = { PATH: process.env.PATH, DATABASE_URL: (await testDatabase()).url }
      const { stdout } = await promisify(execFile)(process.execPath, [...loader, file], {
        cwd: project,
        env,
        timeout: 50_000,
      })
      const [, nextInfo, shown] = blocks[index + 1] ?? []
      if (nextInfo === 'text output') expect(stdout).toBe(shown)
    })
  }

  test('links lead to files and headings that exist', () => {
    const links = [...text.replace(FENCE, '').matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link)
    const broken = links.filter(link => {
      const [path, anchor] = link.split('#')
      const target = path ? join(dirname(page), path) : page
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
    })
    expect(broken).toEqual([])
  })
})
