import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import type { Flags } from './configure.js'

/** The engine's command line under `name`, to run alone or to add to another program. */
export function nautilusCommand(name = 'nautilus-engine'): Command {
  return new Command(name)
    .description('Serve PostgreSQL to a Nautilus client, as JSON-RPC on stdin and stdout')
    .version(manifest.version)
    .option('--schema <file>', 'the schema file; without one, the models come from the catalog')
    .option('--database-url <url>', "the database; default: DATABASE_URL, then the datasource's url")
    .option('--migrate', 'first create the extensions, types, tables and indexes that are missing')
    .action(async (flags: Flags) => {
      const { run } = await import('./run.js')
      await run(flags, report).catch((error: Error) => {
        report(error.message)
        process.exitCode = 1
      })
    })
}

/** A message may quote a file or a server, so it must not be able to steer a terminal. */
function report(message: string): void {
  process.stderr.write(`nautilus-engine: ${message.replace(/(?!\n)\p{Cc}/gu, '\uFFFD')}\n`)
}
