import { join } from 'node:path'
import { invalidConfig, type Settings, toSettings } from './keywords.js'
import { defaultPath, isPresent, readUserFile } from './user-files.js'

/** The settings of a named service, from the user's service file or else the system's. */
export function readService(name: string): Settings {
  const { PGSERVICEFILE, PGSYSCONFDIR } = process.env
  const userFile = PGSERVICEFILE
    ? [PGSERVICEFILE]
    : [defaultPath('.pg_service.conf', '.pg_service.conf')].filter(isPresent)
  const systemFile = PGSYSCONFDIR ? [join(PGSYSCONFDIR, 'pg_service.conf')].filter(isPresent) : []
  for (const path of [...userFile, ...systemFile]) {
    const settings = findService(path, name)
    if (settings) return settings
  }
  throw invalidConfig(`No service file defines the service ${JSON.stringify(name)}.`)
}

function findService(path: string, name: string): Settings | undefined {
  const lines = readUserFile(path, 'service file')
    .text.split('\n')
    .map(line => line.trim())
  const start = lines.findIndex(line => line.startsWith(`[${name}]`))
  if (start === -1) return undefined
  const pairs: [string, string][] = []
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] as string
    if (line.startsWith('[')) break
    if (line === '' || line.startsWith('#')) continue
    const equals = line.indexOf('=')
    if (equals === -1 || line.startsWith('service=')) {
      throw invalidConfig(
        `Line ${index + 1} of ${path} must be keyword=value, and cannot name another service.`,
      )
    }
    pairs.push([line.slice(0, equals), line.slice(equals + 1)])
  }
  // In a service file the first of two equal keywords wins.
  return toSettings(pairs.reverse())
}
