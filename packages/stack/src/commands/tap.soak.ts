import { hasCommand, testDatabase } from '@rql/testing'
import { expect, test } from 'vitest'
import { copyThroughTap } from '../test-support/tap.js'

test.skipIf(!hasCommand('psql') || process.platform !== 'linux')(
  'a COPY of 1 GB each way passes in under 150 MB',
  async () => {
    const { peakMegabytes, ...copy } = await copyThroughTap(await testDatabase(), 1024)
    console.log(`rql tap peaked at ${Math.round(peakMegabytes)} MB`)
    expect(copy).toEqual({ status: 0, receivedMegabytes: 1024 })
    expect(peakMegabytes).toBeLessThan(150)
  },
  600_000,
)
