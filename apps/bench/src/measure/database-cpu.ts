import { readFileSync } from 'node:fs'
import type { Queryable } from '@rql/pg'

/** Starts counting the CPU of PostgreSQL's backends, in microseconds. Where Linux does not tell, it is NaN. */
export async function countDatabaseCpu(db: Queryable): Promise<() => Promise<number>> {
  const before = await readBackends(db)
  return async () => {
    if (before.size === 0) return Number.NaN
    let total = 0
    for (const [pid, used] of await readBackends(db)) total += used - (before.get(pid) ?? 0)
    return total
  }
}

async function readBackends(db: Queryable): Promise<Map<number, number>> {
  const { rows } = await db.query<{ pid: number }>(
    `select pid from pg_stat_activity where backend_type = 'client backend'`,
  )
  const used = new Map<number, number>()
  for (const { pid } of rows) {
    try {
      used.set(pid, Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, 'latin1'), 10) / 1000)
    } catch {
      // The backend has just ended, or this is not Linux.
    }
  }
  return used
}
