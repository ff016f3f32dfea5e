#!/usr/bin/env node
import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { printProblem } from './command-line.js'
import { engineCommand } from './commands/engine.js'
import { queryCommand } from './commands/query.js'
import { serveCommand } from './commands/serve.js'
import { tapCommand } from './commands/tap.js'
import { typesCommand } from './commands/types.js'
import { xxsqCommand } from './commands/xxsq.js'

const program = new Command('rql')
  .description('A JSON query to PostgreSQL and back')
  .version(manifest.version)
  .addCommand(serveCommand())
  .addCommand(queryCommand())
  .addCommand(typesCommand())
  .addCommand(tapCommand())
  .addCommand(engineCommand())
  .addCommand(xxsqCommand())

/** A mistake in the arguments reads like any other error, less the secrets that a mistyped argument may hold. */
function reportMistakes(command: Command): void {
  command.configureOutput({
    outputError: text =>
      printProblem(
        text
          .trim()
          .replace(/^error: /, '')
          .replace(/^(unknown option '[^=']*)=.*'/, "$1'")
          .replace(/(:\/\/[^:/]*):.*@/, '$1:…@'),
      ),
  })
  command.commands.forEach(reportMistakes)
}

reportMistakes(program)
program.parseAsync().catch((error: unknown) => {
  printProblem(error)
  process.exit(1)
})
