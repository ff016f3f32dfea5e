import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'

test('names each import that breaks a rule, and no other', () => {
  const root = mkdtempSync(join(tmpdir(), 'layers-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const imports = {
    'pg-wire': ['@rql/pg', 'node:net'],
    pg: ['@rql/pg-wire', 'node:net', '@rql/pg-wire/src/reader.js', '../../pg-wire/src/index.js', 'postgres'],
  }
  for (const [name, specifiers] of Object.entries(imports)) {
    const folder = join(root, 'packages', name)
    mkdirSync(join(folder, 'src'), { recursive: true })
    const manifest = { exports: { '.': './index.js' }, dependencies: { '@rql/pg-wire': '*', '@rql/pg': '*' } }
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
    writeFileSync(
      join(folder, 'src/index.ts'),
      specifiers.map(specifier => `import '${specifier}'`).join('\n'),
    )
  }
  const { status, stdout } = spawnSync(process.execPath, ['scripts/check-layers.mjs', root], {
    encoding: 'utf8',
  })
  expect(status).toBe(1)
  expect(stdout.trim().split('\n')).toEqual([
    'packages/pg/src/index.ts: "@rql/pg-wire/src/reader.js" is not exported',
    'packages/pg/src/index.ts: "../../pg-wire/src/index.js" reaches outside its package',
    'packages/pg/src/index.ts: "postgres" is not among its dependencies',
    'packages/pg-wire/src/index.ts: "@rql/pg" is not a layer below',
    'packages/pg-wire/src/index.ts: "node:net" ties a portable entry to Node',
  ])
})
