import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chown, mkdtemp, writeFile } from 'node:fs/promises'
import type { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serverUser } from './binaries.js'

/** A temporary folder that goes away, with the server in it, however this process ends. */
export interface Scratch {
  readonly path: string
  remove(): Promise<void>
}

// Its stdin closes when we ask, and also when we are killed outright.
const JANITOR = `
const fs = require('node:fs')
const folder = process.argv[1]
const lock = folder + '/data/postmaster.pid'
process.stdin.resume().on('close', async () => {
  try {
    const pid = Number.parseInt(fs.readFileSync(lock, 'utf8'))
    if (pid > 0) process.kill(pid, 'SIGQUIT')
    for (let tries = 0; tries < 200 && fs.existsSync(lock); tries++) await new Promise(go => setTimeout(go, 25))
  } catch {}
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 })
})`

// A Unix socket's path holds about 100 bytes.
const MAX_PARENT_LENGTH = 60

export async function createScratch(): Promise<Scratch> {
  const path = await mkdtemp(join(temporaryParent(), 'rql-pg-'))
  const janitor = spawn(process.execPath, ['-e', JANITOR, path], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {},
  })
  const exited = once(janitor, 'exit')
  janitor.unref()
  ;(janitor.stdin as Socket).unref()
  await giveToServer(path)
  return {
    path,
    async remove() {
      janitor.ref()
      janitor.stdin.destroy()
      await exited
    },
  }
}

export async function writeServerFile(path: string, content: string): Promise<void> {
  await writeFile(path, content, { mode: 0o600 })
  await giveToServer(path)
}

async function giveToServer(path: string): Promise<void> {
  if (serverUser.uid !== undefined) await chown(path, serverUser.uid, serverUser.gid ?? -1)
}

function temporaryParent(): string {
  const preferred = tmpdir()
  if (process.platform === 'win32') return preferred
  const reachable =
    serverUser.uid === undefined || spawnSync('test', ['-x', preferred], serverUser).status === 0
  return reachable && preferred.length <= MAX_PARENT_LENGTH ? preferred : '/tmp'
}
