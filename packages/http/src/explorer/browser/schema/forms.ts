import { validJson } from '../json/parse.js'
import { printLine } from '../json/print.js'
import { isList, isObject, type Json, JsonNumber } from '../json/value.js'
import { check } from './check.js'
import { blankOf, choicesOf, type Schema, variantsOf } from './schema.js'

/** One way to fill in a param. A filter, for one, takes a value or an object of operators. */
export type Form =
  | { readonly kind: 'text' | 'json' | 'null' | 'object' | 'list'; readonly schema: Schema }
  | { readonly kind: 'choice'; readonly schema: Schema; readonly choices: readonly unknown[] }

const SCALARS: readonly unknown[] = ['string', 'number', 'integer', 'boolean']

/** Scalars share one form, which comes first. */
export function formsOf(schema: Schema): readonly Form[] {
  const variants = variantsOf(schema)
  const scalars = variants.filter(variant => SCALARS.includes(variant.type) || choicesOf(variant))
  const others = mergeUntagged(variants.filter(variant => !scalars.includes(variant)).map(compositeForm))
  const forms = scalars.length > 0 ? [scalarForm(scalars), ...others] : others
  return forms.length > 0 ? forms : [{ kind: 'json', schema }]
}

function scalarForm(variants: readonly Schema[]): Form {
  const schema = { anyOf: variants }
  const choices = variants.map(one => choicesOf(one) ?? (one.type === 'boolean' ? [true, false] : undefined))
  return choices.includes(undefined)
    ? { kind: 'text', schema }
    : { kind: 'choice', schema, choices: choices.flat() }
}

function compositeForm(schema: Schema): Form {
  if (schema.type === 'null') return { kind: 'null', schema }
  if (schema.type === 'array' && !schema.prefixItems) return { kind: 'list', schema }
  return { kind: schema.type === 'object' && schema.properties ? 'object' : 'json', schema }
}

/** The constants that tell the objects of a union apart. */
export function tagsOf({ schema }: Form): [string, Json][] {
  return Object.entries(schema.properties ?? {})
    .filter(([name, member]) => schema.required?.includes(name) && choicesOf(member)?.length === 1)
    .map(([name, member]) => [name, blankOf(member)])
}

/** Nothing in an empty object says which of several it is meant to be, so they share a form with all their keys. */
function mergeUntagged(forms: readonly Form[]): readonly Form[] {
  const untagged = forms.filter(form => form.kind === 'object' && tagsOf(form).length === 0)
  if (untagged.length < 2) return forms
  const properties = new Map<string, Schema>()
  for (const [name, member] of untagged.flatMap(({ schema }) => Object.entries(schema.properties ?? {}))) {
    const earlier = properties.get(name)
    properties.set(name, earlier ? { anyOf: [earlier, member] } : member)
  }
  const schema = { type: 'object', properties: Object.fromEntries(properties) }
  return [{ kind: 'object', schema }, ...forms.filter(form => !untagged.includes(form))]
}

/** The form that suits a value best. What suits none is edited as JSON. */
export function formFor(value: Json | undefined, forms: readonly Form[]): Form {
  if (value === undefined) return forms[0] as Form
  const [best] = forms
    .filter(form => canShow(form, value))
    .map((form, _, all) => ({ form, faults: all.length > 1 ? check(value, form.schema).length : 0 }))
    .sort((one, other) => one.faults - other.faults)
  return best?.form ?? { kind: 'json', schema: {} }
}

function canShow(form: Form, value: Json): boolean {
  switch (form.kind) {
    case 'text':
      return typeof value === 'string' || typeof value === 'boolean' || value instanceof JsonNumber
    case 'choice':
      return form.choices.some(choice => JSON.stringify(choice) === printLine(value))
    case 'object':
      return isObject(value)
    case 'list':
      return isList(value)
    case 'null':
      return value === null
    case 'json':
      return true
  }
}

/** What typed text means. It stays text wherever text is allowed, so that "007" and long numbers stay whole. */
export function readInput(text: string, { kind, schema }: Form): Json {
  const parsed = validJson(text)
  if (kind === 'json') return parsed === undefined ? text : parsed
  const isFreeText = variantsOf(schema).some(one => one.type === 'string' && !choicesOf(one))
  return !isFreeText && (parsed instanceof JsonNumber || typeof parsed === 'boolean') ? parsed : text
}
