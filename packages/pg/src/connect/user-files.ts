import { readFileSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { invalidConfig } from './keywords.js'

const MAX_FILE_SIZE = 16 * 2 ** 20

export interface UserFile {
  readonly text: string
  /** Whether group or others have any access. Always false on Windows, which has no such bits. */
  readonly isShared: boolean
}

/** Where libpq looks for one of its files by default, or `undefined` for a user without a home. */
export function defaultPath(unixName: string, windowsName: string): string | undefined {
  if (process.platform === 'win32')
    return process.env.APPDATA && join(process.env.APPDATA, 'postgresql', windowsName)
  try {
    return join(homedir(), unixName)
  } catch {
    return undefined
  }
}

/** Reads a small text file as editors save it. Throws `INVALID_CONFIG` when it cannot. */
export function readUserFile(path: string, what: string): UserFile {
  try {
    const stats = statSync(path)
    if (!stats.isFile()) throw new Error('it is not a plain file')
    if (stats.size > MAX_FILE_SIZE) throw new Error('it is larger than 16 MiB')
    const isShared = process.platform !== 'win32' && (stats.mode & 0o077) !== 0
    return { text: decodeUserText(readFileSync(path)), isShared }
  } catch (cause) {
    throw invalidConfig(`Cannot read the ${what} ${path}: ${(cause as Error).message}.`, cause)
  }
}

/** Whether a file that nobody asked for by name is there. One out of reach counts as absent. */
export function isPresent(path: string | undefined): path is string {
  try {
    return path !== undefined && statSync(path, { throwIfNoEntry: false })?.isFile() === true
  } catch {
    return false
  }
}

/** UTF-8 or UTF-16, with or without a byte-order mark; any line end becomes `\n`. */
export function decodeUserText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n')
  } catch (cause) {
    throw new Error('its text is in an unknown encoding; save it as UTF-8', { cause })
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return 'utf-8'
}
