import { readFileSync } from 'node:fs'
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os'
import type { Settings } from '../measure/run.js'

const PEERS = [
  'pg-protocol',
  'postgres',
  'pg',
  'postgrejs',
  'hono',
  'mercurius',
  'graphql-jit',
  'dataloader',
  'pg-gateway',
]

/** What a reader needs to judge the figures, or to repeat them. */
export interface Conditions {
  readonly date: string
  readonly machine: string
  /** The one-minute load average before the run. */
  readonly load: number
  readonly dataset: string
  readonly generator: 'built-in'
  readonly settings: Settings
  readonly profiled: boolean
  readonly versions: Readonly<Record<string, string>>
}

export function readConditions(
  run: Pick<Conditions, 'dataset' | 'settings' | 'profiled'>,
  postgresql: string,
): Conditions {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  return {
    date: new Date().toISOString(),
    machine: `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory}, ${process.platform} ${process.arch}`,
    load: loadavg()[0] ?? 0,
    generator: 'built-in',
    ...run,
    versions: { node: process.versions.node, postgresql, ...Object.fromEntries(PEERS.map(versionOf)) },
  }
}

function versionOf(name: string): [name: string, version: string] {
  // Not every package exports its manifest.
  const manifest = new URL(`../node_modules/${name}/package.json`, import.meta.resolve('@rql/bench/main'))
  return [name, JSON.parse(readFileSync(manifest, 'utf8')).version]
}

export function describeConditions(conditions: Conditions): string {
  const { machine, load, dataset, generator, settings, profiled, versions } = conditions
  return `- Machine: ${machine}; load average ${load.toFixed(1)} at the start.
- Data: ${dataset}. Rounds: ${settings.rounds} of ${settings.duration} s, after ${settings.warmup} s of warm-up (tripled in api). Load generator: ${generator}.
- Versions: ${Object.entries(versions)
    .map(entry => entry.join(' '))
    .join(', ')}.
${profiled ? '- The profiler was on, and slowed only our contenders.\n' : ''}`
}
