import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Command, InvalidArgumentError } from 'commander'
import { bench } from './bench.js'
import type { Settings } from './measure/run.js'
import { table } from './report/format.js'
import { selectWorkloads, WORKLOADS } from './suites/select.js'

interface Flags extends Partial<Settings> {
  readonly only?: string[]
  readonly quick?: boolean
  readonly chinook?: string
  readonly profile?: boolean
  readonly out?: string
  readonly list?: boolean
}

const FULL: Settings = { rounds: 5, duration: 0.6, warmup: 1.5, soak: 120 }
const QUICK: Settings = { rounds: 3, duration: 0.4, warmup: 0.7, soak: 12 }

function between(
  min: number,
  max: number,
  kind: 'number' | 'whole number' = 'number',
): (text: string) => number {
  return text => {
    const value = Number(text)
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value))) return value
    throw new InvalidArgumentError(`Give a ${kind} from ${min} to ${max}.`)
  }
}

/** npm runs scripts in the repository's root, and says where the user was. */
function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? '', path)
}

async function readScript(path: string): Promise<string> {
  const bytes = await readFile(path)
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch (cause) {
    throw new Error(`${path} is not ${encoding} text. Save it as UTF-8.`, { cause })
  }
}

async function run(names: string[], flags: Flags): Promise<void> {
  const { only, quick, chinook, profile = false, out, list, ...given } = flags
  if (list) {
    const rows = WORKLOADS.map(({ name, contenders, description }) => [
      name,
      contenders.map(contender => contender.name).join(', '),
      description,
    ])
    return console.log(table(['Workload', 'Contenders', 'One operation'], rows, 3))
  }
  const succeeded = await bench({
    workloads: selectWorkloads(names, only),
    settings: { ...(quick ? QUICK : FULL), ...given },
    chinook: chinook === undefined ? undefined : await readScript(chinook),
    profile,
    directory: out ?? fileURLToPath(new URL('../results', import.meta.url)),
  })
  process.exitCode = succeeded ? 0 : 1
}

try {
  await new Command('npm run bench --')
    .description('Measure RQL beside its peers')
    .argument('[names...]', 'suites or workloads, such as api or driver/rows (default: all but soak)')
    .option('--list', 'show the workloads and their contenders')
    .option('--only <contenders>', 'run only these, such as rql,postgres', text => text.split(','))
    .option(
      '--chinook <file>',
      "use Chinook, from its PostgreSQL script (default: the demo's data)",
      userPath,
    )
    .option('--quick', `${QUICK.rounds} rounds of ${QUICK.duration} s, after ${QUICK.warmup} s of warm-up`)
    .option('--rounds <count>', `default: ${FULL.rounds}`, between(1, 1000, 'whole number'))
    .option('--duration <seconds>', `of a round (default: ${FULL.duration})`, between(0.01, 3600))
    .option(
      '--warmup <seconds>',
      `for each contender, tripled in api (default: ${FULL.warmup})`,
      between(0, 3600),
    )
    .option('--soak <seconds>', `of a soak (default: ${FULL.soak})`, between(1, 43_200))
    .option('--profile', 'save a .cpuprofile of the rounds of each of our contenders')
    .option('--out <folder>', 'for tables, JSON, chart and profiles (default: apps/bench/results)', userPath)
    .action(run)
    .parseAsync()
} catch (error) {
  console.error(`bench: ${(error as Error).message}`)
  process.exitCode = 1
}
// A contender that failed halfway through its start may have left a process, which ends with this one.
process.stdout.write('', () => process.exit())
