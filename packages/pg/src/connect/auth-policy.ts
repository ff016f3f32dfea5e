import { choice, invalidConfig, type Settings } from './keywords.js'
import { CHANNEL_BINDINGS } from './options.js'

const METHODS = ['none', 'password', 'md5', 'scram-sha-256', 'gss', 'sspi', 'oauth'] as const
export type AuthMethod = (typeof METHODS)[number]

/** What a server may ask of the client. */
export interface AuthPolicy {
  readonly methods: readonly AuthMethod[]
  readonly channelBinding: (typeof CHANNEL_BINDINGS)[number]
}

export function resolveAuthPolicy(settings: Settings): AuthPolicy {
  return {
    methods: settings.require_auth ? parseRequireAuth(settings.require_auth) : METHODS,
    channelBinding: choice(settings, 'channel_binding', CHANNEL_BINDINGS) ?? 'prefer',
  }
}

function parseRequireAuth(text: string): AuthMethod[] {
  const entries = text.split(',')
  const negated = text.startsWith('!')
  if (entries.some(entry => entry.startsWith('!') !== negated)) {
    throw invalidConfig('require_auth must put a ! before every method or before none.')
  }
  const listed = new Set(entries.map(entry => (negated ? entry.slice(1) : entry)))
  if (METHODS.filter(method => listed.has(method)).length !== entries.length) {
    throw invalidConfig(`require_auth must list methods from ${METHODS.join(', ')}, each at most once.`)
  }
  return METHODS.filter(method => listed.has(method) !== negated)
}
