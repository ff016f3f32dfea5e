import type { BeginOptions, IsolationLevel } from '../api/handles.js'
import { DriverError } from '../errors.js'
import { Step } from '../exchanges/step.js'
import { checkChoice } from '../option-checks.js'
import type { Settings } from '../settings.js'

const ISOLATION_LEVELS: readonly IsolationLevel[] = [
  'read uncommitted',
  'read committed',
  'repeatable read',
  'serializable',
]
/** A select list holds at most 1,664 entries. */
const MAX_SETTINGS = 1000

export function isolationOf({ isolation }: BeginOptions): IsolationLevel | undefined {
  return isolation === undefined ? undefined : checkChoice('isolation', isolation, ISOLATION_LEVELS)
}

export function beginText(options: BeginOptions): string {
  const isolation = isolationOf(options)
  let text = 'BEGIN'
  if (isolation) text += ` ISOLATION LEVEL ${isolation.toUpperCase()}`
  if (options.readOnly) text += ' READ ONLY'
  if (options.deferrable) text += ' DEFERRABLE'
  return text
}

export function internalStep(settings: Settings, text: string, values?: readonly string[]): Step {
  return new Step(settings.texts.get(text), 'discard', values)
}

// By count, so that the statement cache finds each by a hash that it already has.
const setupTexts: string[] = []

/** One statement that sets the role and the settings until the end of the transaction. */
export function setupStep(settings: Settings, options: BeginOptions, readOnly = false): Step | undefined {
  const values: string[] = []
  if (options.settings) {
    for (const name of Object.keys(options.settings))
      values.push(name, checkSetting(name, options.settings[name]))
  }
  if (readOnly) values.push('transaction_read_only', 'on')
  if (options.role !== undefined) values.push('role', checkRole(options.role))
  const count = values.length / 2
  if (count === 0) return undefined
  if (count > MAX_SETTINGS)
    throw new DriverError('INVALID_QUERY', `A transaction takes at most ${MAX_SETTINGS} settings.`)
  setupTexts[count] ??= `select ${Array.from({ length: count }, (_, index) => setConfig(index)).join(', ')}`
  return internalStep(settings, setupTexts[count], values)
}

function setConfig(index: number): string {
  return `pg_catalog.set_config($${index * 2 + 1}, $${index * 2 + 2}, true)`
}

function checkSetting(name: string, value: unknown): string {
  if (typeof value !== 'string') {
    throw new DriverError('INVALID_QUERY', `The setting ${JSON.stringify(name)} must be a string.`)
  }
  if (name.length === 4 && name.toLowerCase() === 'role') {
    throw new DriverError('INVALID_QUERY', 'Give the role in the role option, not among the settings.')
  }
  return value
}

function checkRole(role: unknown): string {
  // To the server `none` means the role that logged in, which is usually the most privileged.
  if (typeof role === 'string' && role !== '' && role !== 'none') return role
  throw new DriverError('INVALID_QUERY', "role must be the name of a role, and cannot be 'none'.")
}
