import { printParseErrorCode, visit } from 'jsonc-parser'
import { type Json, JsonNumber } from './value.js'

export interface Fault {
  readonly from: number
  readonly to: number
  readonly message: string
}

export interface Parsed {
  /** With a fault, as much as could be read. */
  readonly value: Json | undefined
  /** The first one. Those after it mostly follow from it. */
  readonly fault: Fault | undefined
}

const MAX_DEPTH = 256

const MESSAGES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'This is not JSON. Names and text go in double quotes.',
  PropertyNameExpected: 'Expected a name in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected a colon.',
  CommaExpected: 'Expected a comma before this.',
  CloseBraceExpected: 'Expected a closing brace.',
  CloseBracketExpected: 'Expected a closing bracket.',
  EndOfFileExpected: 'Expected nothing more.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfString: 'This text has no closing quote.',
}

/** Reads JSON without rounding a number or reordering a key. */
export function parseJson(text: string): Parsed {
  const top: Json[] = []
  const open: (Json[] | Map<string, Json>)[] = [top]
  let key = ''
  let fault: Fault | undefined

  function add(value: Json): void {
    const holder = open.at(-1)
    if (holder instanceof Map) holder.set(key, value)
    else holder?.push(value)
  }
  function report(from: number, length: number, message: string): void {
    fault ??= { from, to: from + length, message }
  }
  function begin(container: Json[] | Map<string, Json>): void {
    if (open.length > MAX_DEPTH) throw new RangeError(`This is nested over ${MAX_DEPTH} levels deep.`)
    add(container)
    open.push(container)
  }

  try {
    visit(
      text,
      {
        onObjectBegin: () => begin(new Map()),
        onArrayBegin: () => begin([]),
        onObjectEnd: () => open.pop(),
        onArrayEnd: () => open.pop(),
        onObjectProperty(name, from, length) {
          key = name
          const holder = open.at(-1) as Map<string, Json>
          if (holder.has(name)) report(from, length, `${JSON.stringify(name)} is here twice.`)
        },
        onLiteralValue: (value: Json | number, from, length) =>
          add(typeof value === 'number' ? new JsonNumber(text.slice(from, from + length)) : value),
        onError: (code, from, length) =>
          report(from, length, MESSAGES[printParseErrorCode(code)] ?? 'This is not valid JSON.'),
      },
      { disallowComments: true },
    )
  } catch (error) {
    return { value: undefined, fault: { from: 0, to: 1, message: (error as RangeError).message } }
  }
  return { value: top[0], fault }
}

/** The value of `text`, if it is valid JSON. */
export function validJson(text: string): Json | undefined {
  const { value, fault } = parseJson(text)
  return fault ? undefined : value
}

export function fromPlain(value: unknown): Json {
  return validJson(JSON.stringify(value)) ?? null
}
