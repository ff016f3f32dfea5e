import { invalidConfig, type Settings } from './keywords.js'
import type { ConnectOptions } from './options.js'

/**
 * The parameters of the StartupMessage. Unless the user asks for more, these are only ones that PgBouncer
 * knows, because it refuses all others.
 */
export function resolveStartupParameters(
  login: { readonly user: string; readonly database: string },
  settings: Settings,
  extra: ConnectOptions['startupParameters'] = {},
): Record<string, string> {
  const { PGDATESTYLE, PGTZ, PGGEQO } = process.env
  const defaults = {
    application_name: settings.application_name || settings.fallback_application_name,
    options: settings.options,
    replication: settings.replication,
    client_encoding: settings.client_encoding,
    // A parameter would win over the same setting in `options`.
    DateStyle: /datestyle/i.test(settings.options ?? '') ? undefined : PGDATESTYLE || 'ISO',
    TimeZone: /timezone/i.test(settings.options ?? '') ? undefined : PGTZ,
    geqo: PGGEQO,
  }
  // The server ignores the case of names, so they are merged in the same way.
  const merged = new Map<string, [string, string]>()
  for (const [name, value] of Object.entries(defaults)) {
    if (value) merged.set(name.toLowerCase(), [name, value])
  }
  for (const [name, value] of Object.entries(extra))
    merged.set(name.toLowerCase(), [name, checked(name, value)])

  if (!/^(utf-?8|unicode|auto)$/i.test(merged.get('client_encoding')?.[1] ?? 'UTF8')) {
    throw invalidConfig(
      "client_encoding is always UTF8. The server converts to and from the database's encoding.",
    )
  }
  merged.set('client_encoding', ['client_encoding', 'UTF8'])
  return { ...login, ...Object.fromEntries(merged.values()) }
}

function checked(name: string, value: unknown): string {
  if (/^(user|database|password)$/i.test(name))
    throw invalidConfig(`Set ${name} as an option, not in startupParameters.`)
  const isScalar = ['string', 'number', 'boolean'].includes(typeof value)
  if (name !== '' && isScalar && !`${name}${value}`.includes('\0')) return String(value)
  throw invalidConfig(
    `The startup parameter ${JSON.stringify(name)} needs a name and a scalar value, without NUL.`,
  )
}
