import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { vi } from 'vitest'

const announced = new Set<string>()

/** A program's full path, or undefined after saying that the tests which need it are skipped. */
export function findCommand(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  const path = folders.map(folder => join(folder, name)).find(existsSync)
  if (path) return path
  // CI installs every peer, so there a missing one is a fault of the install step.
  if (process.env.RQL_REQUIRE_PEERS) throw new Error(`${name} is not installed.`)
  if (!announced.has(name))
    process.stderr.write(`${name} is not installed: skipping the tests that need it.\n`)
  announced.add(name)
  return undefined
}

export function hasCommand(name: string): boolean {
  return findCommand(name) !== undefined
}

/** Repeats `check` until it stops throwing. */
export function eventually<T>(check: () => T | Promise<T>, timeout = 20_000): Promise<T> {
  return vi.waitFor(check, { timeout, interval: 20 })
}
