import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

/** Runs `rql tap` in front of `database` for the length of a test. */
export async function startTap(database, ...args) {
  const child = spawn(process.execPath, [
    CLI,
    'tap',
    '--listen',
    '0',
    '--dial',
    `${database.host}:${database.port}`,
    ...args,
  ])
  onTestFinished(() => void child.kill('SIGKILL'))
  const exited = once(child, 'close')
  const [, host] = String(await once(child.stderr, 'data')).split(' ')
  const url = new URL(database.url)
  url.host = host
  return { child, exited, url: url.href }
}

/** Copies `megabytes` in and then out through a tap that prints everything, and gives its peak memory in MB. */
export async function copyThroughTap(database, megabytes) {
  const { child, url } = await startTap(database)
  child.stdout.resume()
  const rows = megabytes * 1024
  const commands = [
    'create temp table sink (line text)',
    'copy sink from stdin where false',
    `copy (select repeat('x', 1023) from generate_series(1, ${rows})) to stdout`,
  ]
  const psql = spawn('psql', [
    '-Xq',
    '-v',
    'ON_ERROR_STOP=1',
    `${url}?sslmode=require`,
    ...commands.flatMap(sql => ['-c', sql]),
  ])
  onTestFinished(() => void psql.kill('SIGKILL'))
  let received = 0
  psql.stdout.on('data', chunk => {
    received += chunk.length
  })
  const megabyte = Buffer.from(`${'x'.repeat(1023)}\n`.repeat(1024))
  const [[status]] = await Promise.all([
    once(psql, 'close'),
    pipeline(Readable.from(Array(megabytes).fill(megabyte)), psql.stdin),
  ])
  const [, peak] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))
  return { status, receivedMegabytes: received / 2 ** 20, peakMegabytes: (peak * 1024) / 1e6 }
}
