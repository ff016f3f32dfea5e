import type { Timing } from '../load/drive.js'

export interface Usage {
  /** User and system time of all threads. */
  readonly cpuUs: number
  /** On the JavaScript heap, so without the contents of buffers. */
  readonly allocatedBytes: number
  /** The most resident memory since the process started. */
  readonly peakBytes: number
}

/** What any measured process answers. */
export interface ProbeCommands {
  beginRound(): void
  endRound(): Usage
  weighHeap(): number
  startProfile(): Promise<void>
  saveProfile(path: string): Promise<void>
}

/** What a worker answers as well. */
export interface WorkerCommands {
  /** Gives the port, when the program is a server. */
  start(program: string, options: unknown): Promise<number | undefined>
  answer(): Promise<unknown>
  drive(seconds: number): Promise<Timing>
}

export type Commands = ProbeCommands & WorkerCommands

export interface Request {
  readonly name: keyof Commands
  readonly args: unknown[]
}

export type Reply = { readonly value: unknown } | { readonly error: string }

/** Answers the parent's calls to these commands. */
export function answerCommands(commands: Partial<Commands>): void {
  process.on('message', async ({ name, args }: Request) => {
    const command = commands[name] as ((...args: unknown[]) => unknown) | undefined
    if (!command) return
    try {
      process.send?.({ value: await command(...args) } satisfies Reply)
    } catch (error) {
      process.send?.({ error: (error as Error).stack ?? String(error) } satisfies Reply)
    }
  })
}
