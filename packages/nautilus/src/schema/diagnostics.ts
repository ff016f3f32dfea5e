/** Both count from 1. */
export interface Position {
  readonly line: number
  readonly column: number
}

const MAX_ERRORS = 100
const MAX_MESSAGE_LENGTH = 400

/** Collects the errors of one schema. */
export class Diagnostics {
  readonly #errors: { readonly message: string; readonly at: Position }[] = []
  #omitted = 0

  get count(): number {
    return this.#errors.length + this.#omitted
  }

  add(message: string, at: Position): void {
    if (this.#errors.length === MAX_ERRORS) this.#omitted++
    else
      this.#errors.push({ message: message.slice(0, MAX_MESSAGE_LENGTH).replace(/\p{C}/gu, codePoint), at })
  }

  invalid(problem: string, at: Position): void {
    this.add(`Validation error: ${problem}`, at)
  }

  /** In the order of the text. */
  messages(): string[] {
    const messages = this.#errors
      .toSorted((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
      .map(({ message, at }) => `${message} (line ${at.line}, column ${at.column})`)
    if (this.#omitted > 0) messages.push(`Validation error: ${this.#omitted} more errors are not shown`)
    return messages
  }
}

/** Makes an invisible character visible, and keeps it from steering a terminal. */
function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`
}
