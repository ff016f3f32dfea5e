import { InvalidArgumentError } from 'commander'

/** An option parser for a whole number within bounds. */
export function integerBetween(min: number, max: number): (text: string) => number {
  return text => {
    const value = Number(text)
    if (/^\d+$/.test(text) && value >= min && value <= max) return value
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`)
  }
}

export const parsePort: (text: string) => number = integerBetween(0, 65_535)

/** An option parser for a flag that can be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value]
}

/** An option parser for names, given with commas or by repeating the flag. */
export function collectNames(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').map(name => name.trim())
  if (names.includes('')) throw new InvalidArgumentError('A name is empty.')
  return [...earlier, ...names]
}

/** Resolves on the first SIGINT or SIGTERM. A second one ends the process at once. */
export function untilStopped(): Promise<void> {
  return new Promise(resolve => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop)
      resolve()
    }
    process.on('SIGINT', stop).on('SIGTERM', stop)
  })
}

/** Text that may come from a server or a file, as one line that cannot steer a terminal. */
export function plainLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/\p{Cc}/gu, '\uFFFD')
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function printProblem(problem: unknown): void {
  process.stderr.write(`rql: ${plainLine(messageOf(problem))}\n`)
}
