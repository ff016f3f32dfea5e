import type { Budgets } from '@rql/core'

/** The options of `rql serve`, as commander gives them. */
export interface ServeFlags {
  readonly schema?: readonly string[]
  readonly include?: readonly string[]
  readonly exclude?: readonly string[]
  readonly hide?: readonly string[]
  readonly allowBypass?: readonly string[]
  readonly write?: boolean
  readonly explain?: boolean
  readonly explorer: boolean
  readonly budget?: Partial<Budgets>

  readonly host: string
  readonly port: number
  readonly public?: boolean
  readonly allowHost?: readonly string[]
  readonly cors?: readonly string[]
  readonly requestLog: boolean
  readonly drainTimeoutMs: number

  readonly pool: number
  readonly replica?: readonly string[]
  readonly queue: number
  readonly queueTimeoutMs: number
  readonly prepare: boolean

  readonly jwtSecret?: string
  readonly jwks?: string
  readonly jwtIssuer?: string
  readonly jwtAudience?: string
  readonly jwtRoleClaim?: string
  readonly role?: readonly string[]
  readonly defaultRole?: string
  readonly anonRole?: string
}
