import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { connect, type Database } from '@rql/pg'
import { startPostgres } from '@rql/pg-embedded'
import { install } from './data/install.js'
import { countDatabaseCpu } from './measure/database-cpu.js'
import { type RunOptions, runWorkload, type Settings, type WorkloadResult } from './measure/run.js'
import type { Workload } from './measure/workload.js'
import { chart } from './report/chart.js'
import { describeConditions, readConditions } from './report/conditions.js'
import { marksTable, workloadTable } from './report/tables.js'

export interface Plan {
  readonly workloads: readonly Workload[]
  readonly settings: Settings
  /** The text of Chinook's script. */
  readonly chinook: string | undefined
  readonly profile: boolean
  readonly directory: string
}

interface Failure {
  readonly name: string
  readonly message: string
}

/** Runs the plan and writes its report. A workload that fails does not stop the others, and makes this false. */
export async function bench({ workloads, settings, chinook, profile, directory }: Plan): Promise<boolean> {
  await mkdir(directory, { recursive: true })
  showProgress('Starting PostgreSQL and loading the data')
  // A vacuum that started by itself would fall on one contender.
  const server = await startPostgres({ settings: { autovacuum: false } })
  const db = await connect(server.url)
  try {
    const environment = await install(db, server.url, chinook)
    const run = { dataset: environment.dataset.name, settings, profiled: profile }
    const conditions = readConditions(run, db.parameters.get('server_version') ?? '')
    const sections: string[] = []
    const print = (section: string): void => {
      showProgress('')
      console.log(section)
      sections.push(section)
    }

    print(describeConditions(conditions))
    const options = { environment, settings, profileDirectory: profile ? directory : undefined }
    const { results, failures } = await runAll(workloads, db, options, print)
    print(marksTable(results))

    await writeFile(join(directory, 'results.md'), sections.join('\n'))
    await writeFile(
      join(directory, 'results.json'),
      JSON.stringify({ conditions, results, failures }, null, 2),
    )
    await writeFile(join(directory, 'chart.svg'), chart(results))
    console.log(`Saved in ${directory}`)
    if (failures.length > 0) console.error(`Failed: ${failures.map(({ name }) => name).join(', ')}`)
    return failures.length === 0
  } finally {
    showProgress('')
    await db.close()
    await server.stop()
  }
}

async function runAll(
  workloads: readonly Workload[],
  db: Database,
  options: Omit<RunOptions, 'countDatabaseCpu' | 'onProgress'>,
  print: (section: string) => void,
): Promise<{ results: WorkloadResult[]; failures: Failure[] }> {
  const results: WorkloadResult[] = []
  const failures: Failure[] = []
  for (const [index, workload] of workloads.entries()) {
    const position = `[${index + 1}/${workloads.length}] ${workload.name}`
    if (!process.stderr.isTTY) console.error(position)
    try {
      const result = await runWorkload(workload, {
        ...options,
        countDatabaseCpu: () => countDatabaseCpu(db),
        onProgress: step => showProgress(`${position}: ${step}`),
      })
      results.push(result)
      print(workloadTable(result))
    } catch (error) {
      const { message } = error as Error
      failures.push({ name: workload.name, message })
      print(`### ${workload.name}\n\nFAILED. ${message}\n`)
    }
  }
  return { results, failures }
}

/** On a terminal, one line that rewrites itself. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`)
}
