import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

test('a browser bundle holds only this package, and is under 3 KB gzipped', async () => {
  const { outputFiles, metafile } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: ['index.ts'],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    metafile: true,
  })
  expect(Object.keys(metafile.inputs).filter(path => path.includes('/'))).toEqual([])
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(3000)
})
