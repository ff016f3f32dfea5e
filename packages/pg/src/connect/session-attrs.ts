import type { SessionAttrs } from './options.js'
import type { Startup } from './startup.js'

export type ServerKind = Exclude<SessionAttrs, 'prefer-standby'>

/** PostgreSQL 14 and later report both facts at startup. Older servers and some poolers have to be asked. */
export async function isOfKind(startup: Startup, kind: ServerKind): Promise<boolean> {
  if (kind === 'any') return true
  const standby = startup.parameters.get('in_hot_standby')
  if (kind === 'primary' || kind === 'standby') {
    const isStandby = standby ? standby === 'on' : await startup.ask('select pg_catalog.pg_is_in_recovery()')
    return isStandby === (kind === 'standby')
  }
  const readOnly = startup.parameters.get('default_transaction_read_only')
  const isReadOnly =
    standby && readOnly
      ? standby === 'on' || readOnly === 'on'
      : await startup.ask("select pg_catalog.current_setting('transaction_read_only')::pg_catalog.bool")
  return isReadOnly === (kind === 'read-only')
}
