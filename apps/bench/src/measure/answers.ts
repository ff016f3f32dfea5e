import { inspect } from 'node:util'

/** Throws unless two JSON values are equal, naming the first place where they differ. Key order is free. */
export function checkAnswer(actual: unknown, expected: unknown, source: string, path = 'answer'): void {
  if (isContainer(actual) && isContainer(expected) && Array.isArray(actual) === Array.isArray(expected)) {
    for (const key of new Set([...Object.keys(expected), ...Object.keys(actual)])) {
      checkAnswer(actual[key], expected[key], source, `${path}.${key}`)
    }
  } else if (actual !== expected) {
    throw new Error(`Wrong answer: ${path} is ${brief(actual)}, where ${source} has ${brief(expected)}.`)
  }
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

function brief(value: unknown): string {
  return inspect(value, { depth: 1, maxArrayLength: 3, maxStringLength: 80, breakLength: Infinity })
}

/** Drivers differ in whether a number arrives as text, and in the class that holds bytes. */
export function comparable(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (Array.isArray(value)) return value.map(comparable)
  return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value
}
