import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import type { Readable, Writable } from 'node:stream'
import type { Commands, Reply, Request } from './protocol.js'

const KEPT_ERROR_TEXT = 4000

/** A Node process that takes commands, one at a time. */
export class Child {
  readonly stdin: Writable
  readonly stdout: Readable
  readonly #process: ChildProcess
  readonly #closed: Promise<unknown>
  #errorText = ''

  constructor(args: readonly string[]) {
    // The user's own settings must not redirect a contender or change how it runs.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(PG|RQL_|DATABASE_URL)/.test(name))
    this.#process = spawn(process.execPath, ['--expose-gc', ...args], {
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
      env: { ...Object.fromEntries(inherited), NODE_ENV: 'production' },
    })
    this.stdin = this.#process.stdin as Writable
    this.stdout = this.#process.stdout as Readable
    // A broken pipe means that the process has ended, which `watch` reports.
    this.stdin.on('error', () => {})
    this.#process.stderr?.on('data', chunk => {
      this.#errorText = (this.#errorText + chunk).slice(-KEPT_ERROR_TEXT)
    })
    this.#closed = new Promise(resolve => this.#process.on('close', resolve))
  }

  async call<Name extends keyof Commands>(
    name: Name,
    ...args: Parameters<Commands[Name]>
  ): Promise<Awaited<ReturnType<Commands[Name]>>> {
    this.#process.send({ name, args } satisfies Request)
    const [reply] = (await this.watch(once(this.#process, 'message'))) as [Reply]
    if ('error' in reply) throw new Error(reply.error)
    return reply.value as Awaited<ReturnType<Commands[Name]>>
  }

  /** Settles as `work` does, unless the process ends first. */
  watch<T>(work: Promise<T>): Promise<T> {
    const ended = this.#closed.then(() => Promise.reject(new Error(`Its process ended.\n${this.#errorText}`)))
    return Promise.race([work, ended])
  }

  async stop(): Promise<void> {
    this.#process.kill('SIGKILL')
    this.stdout.resume()
    await this.#closed
  }
}
