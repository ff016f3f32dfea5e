import type { Workload } from '../measure/workload.js'
import { API, LATENCY } from './api.js'
import { CORE } from './core.js'
import { DRIVER } from './driver.js'
import { GROWTH } from './growth.js'
import { NAUTILUS } from './nautilus.js'
import { PG_SERVER } from './pg-server.js'
import { SOAK } from './soak.js'
import { WIRE } from './wire.js'

export const WORKLOADS = [WIRE, DRIVER, API, LATENCY, CORE, GROWTH, PG_SERVER, NAUTILUS, SOAK].flat()

/** `names` are suites or workloads, and none means all but the soaks. `only` narrows the contenders. */
export function selectWorkloads(names: readonly string[], only: readonly string[] | undefined): Workload[] {
  const isNamed = (workload: Workload, name: string): boolean => `${workload.name}/`.startsWith(`${name}/`)
  const unknown = names.find(name => !WORKLOADS.some(workload => isNamed(workload, name)))
  if (unknown !== undefined) throw new Error(`There is no suite or workload "${unknown}". See --list.`)
  const chosen = WORKLOADS.filter(workload =>
    names.length > 0 ? names.some(name => isNamed(workload, name)) : !workload.isSoak,
  )
  if (!only) return chosen

  const known = new Set(chosen.flatMap(({ contenders }) => contenders.map(({ name }) => name)))
  const stranger = only.find(name => !known.has(name))
  if (stranger !== undefined) {
    throw new Error(`There is no contender "${stranger}" here. Choose from: ${[...known].join(', ')}.`)
  }
  return chosen
    .map(workload => ({
      ...workload,
      contenders: workload.contenders.filter(({ name }) => only.includes(name)),
    }))
    .filter(({ contenders }) => contenders.length > 0)
}
