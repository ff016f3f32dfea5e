import { unauthenticated } from './client-errors.js'
import type { Credentials } from './session.js'

/** Who a request is from. */
export interface Identity {
  /** Default: the anonymous role. */
  readonly role?: string | undefined
  /** Policies read them as JSON from `current_setting('request.jwt.claims')`. */
  readonly claims?: Readonly<Record<string, unknown>> | undefined
}

export interface RowSecurity<Context = unknown> {
  /** The roles that an identity may have. The pool's user must be a member of each. */
  readonly roles: readonly string[]
  /** The role of a request without an identity. Without one, such requests are refused. */
  readonly anonymousRole?: string | undefined
  readonly identity: (context: Context) => Identity | undefined
}

export function allowedRoles({ roles, anonymousRole }: RowSecurity<never>): string[] {
  return [...new Set(anonymousRole === undefined ? roles : [...roles, anonymousRole])]
}

/** Gives the function that turns a context into a role and settings. It throws for a caller with no role. */
export function credentialsFrom(security: RowSecurity): (context: unknown) => Credentials {
  const allowed = allowedRoles(security)
  if (allowed.length === 0) throw new TypeError('rowSecurity needs at least one role, or an anonymousRole.')
  // To PostgreSQL both mean "no role", which would leave the pool's own user in force.
  const reserved = allowed.find(role => role === 'none' || role === '')
  if (reserved !== undefined)
    throw new TypeError(`${JSON.stringify(reserved)} cannot be a role for requests.`)

  return context => {
    const identity = security.identity(context)
    if (identity instanceof Promise) throw new TypeError('rowSecurity.identity cannot be asynchronous.')
    const role = identity?.role ?? security.anonymousRole
    if (role === undefined) {
      throw unauthenticated(identity ? 'The caller has no role.' : 'This server takes no anonymous requests.')
    }
    if (!allowed.includes(role))
      throw unauthenticated("The caller's role is not one that this server allows.")
    // Set even when empty: a setting that a connection once had reads as '' afterwards, which is not JSON.
    return { role, settings: { 'request.jwt.claims': JSON.stringify(identity?.claims ?? {}) } }
  }
}
