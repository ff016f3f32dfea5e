import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import type { PostgresVersion } from '@rql/pg-embedded'
import pg from 'pg'
import { inject } from 'vitest'

export interface TestDatabase {
  readonly url: string
  readonly host: string
  readonly port: number
  readonly user: string
  readonly password: string
  readonly database: string
}

/** A new, empty database on a shared server. Roles belong to the server, so give them unique names. */
export async function testDatabase({
  version = 18,
}: {
  version?: PostgresVersion
} = {}): Promise<TestDatabase> {
  const url = new URL(inject('postgresUrls')[version] as string)
  const database = `test_${randomBytes(6).toString('hex')}`
  // Another driver sets the stage, so that a fault in ours fails only the tests that meet it.
  const client = new pg.Client(url.href)
  await client.connect()
  await client.query(`create database ${database}`).finally(() => client.end())
  url.pathname = database
  return {
    url: url.href,
    host: url.hostname,
    port: Number(url.port),
    user: url.username,
    password: url.password,
    database,
  }
}

/** The Chinook sample database's script, from `CHINOOK_SQL` or a `shared` folder beside the checkout. */
export function chinookSql(): string | undefined {
  const path = process.env.CHINOOK_SQL ?? new URL('../../../../shared/data/chinook.sql', import.meta.url)
  if (existsSync(path)) return readFileSync(path, 'utf8')
  process.stderr.write('CHINOOK_SQL names no file: skipping the tests that need the Chinook database.\n')
  return undefined
}
