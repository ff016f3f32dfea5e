#!/usr/bin/env node
import { Command } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { plainLine } from './command-line.js'
import { engineCommand } from './commands/engine.js'
import { tapCommand } from './commands/tap.js'
import { typesCommand } from './commands/types.js'
import { xxsqCommand } from './commands/xxsq.js'

const program = new Command('rql')
  .description('A JSON query to PostgreSQL and back')
  .version(manifest.version)
  .addCommand(typesCommand())
  .addCommand(tapCommand())
  .addCommand(engineCommand())
  .addCommand(xxsqCommand())

program.parseAsync().catch((error: unknown) => {
  process.stderr.write(`rql: ${plainLine(error instanceof Error ? error.message : String(error))}\n`)
  process.exit(1)
})
