import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

const BUILT = new URL('../../dist/index.js', import.meta.url)

/** Runs `body` in a process of its own, with a pool `db` from the built package, and gives what it prints. */
export async function runProgram(url: string, body: string, flags: readonly string[] = []) {
  const source = `import { createPool } from '${BUILT}'\nconst db = createPool(process.env.DATABASE_URL)\n${body}`
  const env = { ...process.env, DATABASE_URL: url }
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [...flags, '--input-type=module', '-e', source],
    { env },
  )
  return stdout.trim()
}
