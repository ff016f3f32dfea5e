import { fileURLToPath } from 'node:url'
import type { OptionsOf, Program } from '../contenders/programs.js'
import { drive, type Task } from '../load/drive.js'
import { Child } from './child.js'
import type { Running } from './workload.js'

export interface Server {
  readonly child: Child
  readonly port: number
}

/** A task that runs in this process and sends load to another. */
export interface RemoteTask extends Task {
  close(): unknown
}

export async function startWorker<P extends Program>(program: P, options: OptionsOf<P>): Promise<Server> {
  const child = new Child([fileURLToPath(import.meta.resolve('@rql/bench/worker'))])
  return { child, port: (await child.call('start', program, options)) ?? 0 }
}

/** A contender that sends itself the load. */
export async function startTask<P extends Program>(program: P, options: OptionsOf<P>): Promise<Running> {
  const { child } = await startWorker(program, options)
  return {
    child,
    answer: () => child.call('answer'),
    drive: seconds => child.call('drive', seconds),
    stop: () => child.stop(),
  }
}

/** Runs the built `rql` command. */
export function startCommand(args: readonly string[]): Child {
  const cli = new URL('cli.js', import.meta.resolve('@rql/stack'))
  return new Child(['--import', import.meta.resolve('@rql/bench/probe'), fileURLToPath(cli), ...args])
}

export function underLoad(child: Child | undefined, task: RemoteTask): Running {
  const watch = <T>(work: Promise<T>): Promise<T> => child?.watch(work) ?? work
  return {
    child,
    answer: () => watch(task.answer()),
    drive: seconds => watch(drive(task, seconds)),
    async stop() {
      await task.close()
      await child?.stop()
    },
  }
}
