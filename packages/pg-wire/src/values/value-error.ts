const BRAND = Symbol.for('rql.ValueError')

/** A value that does not fit its PostgreSQL type, or bytes that are no value of it. Never quotes the value. */
export class ValueError extends Error {
  override readonly name = 'ValueError'
  readonly code = 'INVALID_VALUE'

  static {
    Object.defineProperty(ValueError.prototype, BRAND, { value: true })
  }

  /** Holds across the ESM and CommonJS copies of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value
  }
}

export function misfit(value: unknown, type: string, expected: string): ValueError {
  return new ValueError(`Cannot write ${kindOf(value)} as ${type}. Pass ${expected}.`)
}

export function malformed(type: string): ValueError {
  return new ValueError(`The data is not a valid ${type}.`)
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value)
  if (Array.isArray(value)) return 'an array'
  if (typeof value !== 'object') return `this ${typeof value}`
  const name = Object.getPrototypeOf(value)?.constructor?.name
  return name && name !== 'Object' ? `this ${name}` : 'an object'
}
