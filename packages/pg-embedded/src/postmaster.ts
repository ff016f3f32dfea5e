import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { serverUser } from './binaries.js'

export type ShutdownMode = 'fast' | 'immediate'

const START_TIMEOUT_MS = 60_000
const STATUS_LINE = 7

/** The `postgres` process of one data folder, and the tools that act on it. */
export class Postmaster {
  readonly data: string
  readonly #binaries: string
  readonly #folder: string
  #exited: Promise<unknown> | undefined

  constructor(binaries: string, folder: string) {
    this.#binaries = binaries
    this.#folder = folder
    this.data = join(folder, 'data')
  }

  async tool(name: 'initdb' | 'pg_ctl', args: readonly string[]): Promise<void> {
    await promisify(execFile)(join(this.#binaries, name), ['-D', this.data, ...args], this.#spawnOptions())
  }

  async start(port: number): Promise<void> {
    if (this.#exited) return
    const log = openSync(join(this.#folder, 'log'), 'a')
    const args = ['-D', this.data, '-p', String(port), '-k', process.platform === 'win32' ? '' : this.#folder]
    // Detached, so that Ctrl-C reaches only us and the clients can be closed first.
    const child = spawn(join(this.#binaries, 'postgres'), args, {
      ...this.#spawnOptions(),
      detached: true,
      stdio: ['ignore', log, log],
    })
    closeSync(log)
    const forget = (): void => {
      this.#exited = undefined
    }
    this.#exited = once(child, 'exit').then(forget, forget)

    const deadline = Date.now() + START_TIMEOUT_MS
    while (!(await this.#isReady(child.pid))) {
      if (!this.#exited || Date.now() > deadline) throw new Error(`PostgreSQL did not start:\n${this.log()}`)
      await sleep(10)
    }
  }

  async halt(mode: ShutdownMode): Promise<void> {
    const exited = this.#exited
    if (!exited) return
    await this.tool('pg_ctl', ['stop', '--no-wait', '-m', mode])
    await exited
  }

  log(): string {
    return readFileSync(join(this.#folder, 'log'), 'utf8')
  }

  async #isReady(pid: number | undefined): Promise<boolean> {
    const lines = (await readFile(join(this.data, 'postmaster.pid'), 'utf8').catch(() => '')).split(/\r?\n/)
    return lines[0] === String(pid) && lines[STATUS_LINE]?.trim() === 'ready'
  }

  #spawnOptions(): { cwd: string; env: NodeJS.ProcessEnv; uid?: number; gid?: number } {
    // The caller's PG* variables and locale describe some other server.
    const { PATH, SystemRoot } = process.env
    return { ...serverUser, cwd: this.#folder, env: { PATH, SystemRoot, LC_ALL: 'C', TZ: 'UTC' } }
  }
}
