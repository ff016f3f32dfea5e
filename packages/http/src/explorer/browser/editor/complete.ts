import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
} from '@codemirror/autocomplete'
import { syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import { getLocation } from 'jsonc-parser'
import type { Catalog } from '../api/catalog.js'
import { parseJson } from '../json/parse.js'
import { printLine } from '../json/print.js'
import { getIn, type Json, type Path } from '../json/value.js'
import { payloadSchema } from '../schema/payload.js'
import {
  blankOf,
  choicesOf,
  descriptionOf,
  memberOf,
  NOTES,
  type Schema,
  typeLabel,
  variantsOf,
} from '../schema/schema.js'

const NOTHING: Schema = { not: {} }

/** Offers the names, or the values, that the schema allows at the cursor. */
export function complete(
  { state, pos, explicit }: CompletionContext,
  catalog: Catalog,
): CompletionResult | null {
  const token = tokenAt(state, pos)
  if (token.isQuoted ? pos === token.to && token.isClosed : token.from === pos && !explicit) return null
  const text = state.doc.toString()
  const { path, isAtPropertyKey } = getLocation(text, pos)
  const { value } = parseJson(text)
  const root = payloadSchema(value, catalog)
  const parent = path.slice(0, -1)
  const options = isAtPropertyKey
    ? variantsAt(root, parent).flatMap(variant => names(variant, getIn(value, parent), path.at(-1)))
    : variantsAt(root, path).flatMap(values)
  const unique = new Map(options.map(option => [option.label, option]))
  return { from: token.from + Number(token.isQuoted), options: [...unique.values()], validFor: /^[\w$]*$/ }
}

function variantsAt(root: Schema, path: Path): readonly Schema[] {
  return path.reduce<readonly Schema[]>(
    (variants, step) => variants.flatMap(variant => variantsOf(memberOf(variant, step) ?? NOTHING)),
    [root],
  )
}

function names(variant: Schema, holder: Json | undefined, typed: unknown): Completion[] {
  return Object.entries(variant.properties ?? {})
    .filter(([name]) => name === typed || getIn(holder, [name]) === undefined)
    .map(([name, schema]) => ({
      label: name,
      detail: typeof schema.title === 'string' ? schema.title : typeLabel(schema),
      info: descriptionOf(schema),
      apply: insertion(after => {
        if (/^\s*:/.test(after)) return [printLine(name), '']
        const [before, rest] = openValue(schema)
        return [`${printLine(name)}: ${before}`, /^\s*"/.test(after) ? `${rest},` : rest]
      }),
    }))
}

/** A new value's text, before and after the cursor. */
function openValue(schema: Schema): [string, string] {
  const [variant = {}] = variantsOf(schema)
  if (variant.required?.includes('select')) return ['{ "select": { ', ' } }']
  if (variant.type === 'object') return ['{ ', ' }']
  if (variant.type === 'array') return ['[', ']']
  return variant.type === 'string' ? ['"', '"'] : [printLine(blankOf(schema)), '']
}

function values(variant: Schema): Completion[] {
  const implied = variant.type === 'boolean' ? [true, false] : variant.type === 'null' ? [null] : []
  return (choicesOf(variant) ?? implied).map(choice => ({
    label: String(choice),
    info: variant[NOTES]?.get(choice),
    apply: insertion(() => [JSON.stringify(choice), '']),
  }))
}

/** Replaces the whole token at the cursor, with its quotes. */
function insertion(textFor: (after: string) => [string, string]): Completion['apply'] {
  return (view, completion, _from, cursor) => {
    const { from, to } = tokenAt(view.state, cursor)
    const [before, rest] = textFor(view.state.sliceDoc(to))
    view.dispatch({
      changes: { from, to, insert: before + rest },
      selection: { anchor: from + before.length },
      annotations: pickedCompletion.of(completion),
      userEvent: 'input.complete',
    })
  }
}

interface Token {
  readonly from: number
  readonly to: number
  readonly isQuoted: boolean
  readonly isClosed: boolean
}

function tokenAt(state: EditorState, position: number): Token {
  const { name, from, to } = syntaxTree(state).resolveInner(position, -1)
  if (name === 'String' || name === 'PropertyName') return { from, to, isQuoted: true, isClosed: true }
  const word = /"?[\w$]*$/.exec(state.sliceDoc(Math.max(0, position - 200), position))?.[0] ?? ''
  return { from: position - word.length, to: position, isQuoted: word.startsWith('"'), isClosed: false }
}
