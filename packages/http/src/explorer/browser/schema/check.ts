import { closest, distance } from 'fastest-levenshtein'
import { printLine } from '../json/print.js'
import { isList, isObject, type Json, JsonNumber, type JsonObject, type Path } from '../json/value.js'
import { choicesOf, fitsType, memberOf, NOUN, type Schema, variantsOf } from './schema.js'
import { hasTemplate, literalOf } from './template.js'

export interface Problem {
  readonly path: Path
  readonly message: string
  /** The name is at fault, not its value. */
  readonly atKey?: boolean
  /** The server will let it pass. */
  readonly isWarning?: boolean
}

const MAX_LISTED_CHOICES = 6
const MAX_COMPARED_LENGTH = 100

/** What is certain to be refused or ignored. Patterns and formats are left to the server. */
export function check(value: Json, schema: Schema, path: Path = []): Problem[] {
  if (hasTemplate(value) || literalOf(value) !== undefined) return []
  const variants = variantsOf(schema)
  const attempts = variants
    .filter(variant => fitsType(variant, value))
    .map(variant => checkVariant(value, variant, path))
  const [best] = attempts.sort((one, other) => one.length - other.length)
  return best ?? [{ path, message: `Expected ${expectation(variants)}.` }]
}

function checkVariant(value: Json, variant: Schema, path: Path): Problem[] {
  const choices = choicesOf(variant)
  if (choices) {
    const plain = value instanceof JsonNumber ? Number(value.text) : value
    if (choices.includes(plain)) return []
    const noun = variant[NOUN]
    const message = noun
      ? unknown(noun, String(plain), choices.map(String))
      : `Expected ${expectation([variant])}.`
    return [{ path, message }]
  }
  if (isObject(value)) return checkObject(value, variant, path)
  if (isList(value))
    return value.flatMap((item, at) => check(item, memberOf(variant, at) ?? {}, [...path, at]))
  const message = value instanceof JsonNumber && numberFault(Number(value.text), variant)
  return message ? [{ path, message }] : []
}

function checkObject(value: JsonObject, variant: Schema, path: Path): Problem[] {
  const missing = (variant.required ?? []).filter(name => !value.has(name))
  const problems: Problem[] = missing.map(name => ({
    path,
    atKey: true,
    message: `${printLine(name)} is required.`,
  }))
  for (const [name, member] of value) {
    const schema = memberOf(variant, name)
    if (schema) problems.push(...check(member, schema, [...path, name]))
    else if (variant.properties) {
      problems.push({
        path: [...path, name],
        atKey: true,
        isWarning: variant.additionalProperties !== false,
        message: unknown(variant[NOUN] ?? 'param', name, Object.keys(variant.properties)),
      })
    }
  }
  return problems
}

function numberFault(number: number, { type, minimum, maximum }: Schema): string | undefined {
  if (type === 'integer' && !Number.isInteger(number)) return 'Expected a whole number.'
  if (typeof minimum === 'number' && number < minimum) return `The least allowed is ${minimum}.`
  if (typeof maximum === 'number' && number > maximum) return `The most allowed is ${maximum}.`
  return undefined
}

function unknown(noun: string, name: string, known: readonly string[]): string {
  const near = name.length <= MAX_COMPARED_LENGTH ? closest(name, known) : undefined
  const isNear = near !== undefined && distance(name, near) <= Math.max(2, name.length / 3)
  return `There is no ${noun} ${printLine(name)}.${isNear ? ` Did you mean ${printLine(near)}?` : ''}`
}

function expectation(variants: readonly Schema[]): string {
  const options = variants.flatMap(variant => {
    const choices = choicesOf(variant)?.map(choice => JSON.stringify(choice))
    if (choices)
      return choices.length > MAX_LISTED_CHOICES ? [...choices.slice(0, MAX_LISTED_CHOICES), '…'] : choices
    if (variant.required?.includes('select')) return '{ "select": … }'
    const type = String(variant.type)
    return type === 'null' ? type : `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`
  })
  return new Intl.ListFormat('en', { type: 'disjunction' }).format(new Set(options)) || 'nothing here'
}
