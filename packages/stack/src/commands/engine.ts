import { nautilusCommand } from '@rql/nautilus/command'
import { Command } from 'commander'

export function engineCommand(): Command {
  return new Command('engine')
    .description('Run the Nautilus-compatible engine')
    .addCommand(nautilusCommand('serve'))
}
