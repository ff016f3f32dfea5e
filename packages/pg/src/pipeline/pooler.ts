import { DriverError } from '../errors.js'
import type { SqlText } from '../statements/sql-text.js'

/** The most that Linux allows. Other systems stay below it. */
const MAX_PROCESS_ID = 2 ** 22

/** A pooler has no one backend to name, so it gives a random number for the process ID. */
export function isMadeUp(processId: number): boolean {
  return processId < 0 || processId > MAX_PROCESS_ID
}

/** The reset that would follow may reach another backend, and leave the setting to the pooler's next client. */
export function checkBehindPooler({ traits }: SqlText): void {
  if (!traits.setsSession) return
  const message =
    'Behind a pooler, a setting of the session would pass to other clients. Use SET LOCAL in a transaction.'
  throw new DriverError('INVALID_QUERY', message)
}
