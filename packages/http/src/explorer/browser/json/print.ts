import { isList, isObject, type Json, JsonNumber } from './value.js'

/** How to write another language than JSON. */
export interface Dialect {
  key(name: string): string
  /** Gives `undefined` to have the value written as JSON would. */
  value(value: Json): string | undefined
}

const JSON_DIALECT: Dialect = { key: name => JSON.stringify(name), value: () => undefined }

/** Indents, but keeps what fits in `width` on one line. */
export function printJson(value: Json, width = 64, dialect = JSON_DIALECT): string {
  function print(item: Json, indent: string, used: number): string {
    const line = oneLine(item, width - indent.length - used, dialect)
    if (line !== undefined) return line
    const inner = `${indent}  `
    const lines = [...membersOf(item, dialect)].map(
      ([label, member]) => inner + label + print(member, inner, label.length),
    )
    const [open, close] = isList(item) ? '[]' : '{}'
    return `${open}\n${lines.join(',\n')}\n${indent}${close}`
  }
  return print(value, '', 0)
}

export function printLine(value: Json, dialect = JSON_DIALECT): string {
  return printJson(value, Number.POSITIVE_INFINITY, dialect)
}

/** Gives up on a container as soon as it is longer than `room`. */
function oneLine(value: Json, room: number, dialect: Dialect): string | undefined {
  const own = dialect.value(value)
  if (own !== undefined) return own
  if (value instanceof JsonNumber) return value.text
  if (!isList(value) && !isObject(value)) return JSON.stringify(value)
  let line = ''
  for (const [label, member] of membersOf(value, dialect)) {
    line += line ? `, ${label}` : label
    const text = line.length < room ? oneLine(member, room - line.length - 4, dialect) : undefined
    if (text === undefined || line.length + text.length + 4 > room) return undefined
    line += text
  }
  if (isList(value)) return `[${line}]`
  return line ? `{ ${line} }` : '{}'
}

function* membersOf(value: Json, dialect: Dialect): Generator<[label: string, member: Json]> {
  if (isList(value)) for (const item of value) yield ['', item]
  if (isObject(value)) for (const [name, member] of value) yield [`${dialect.key(name)}: `, member]
}
