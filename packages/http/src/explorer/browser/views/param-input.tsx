import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { validJson } from '../json/parse.js'
import { printLine } from '../json/print.js'
import type { Json } from '../json/value.js'
import { check } from '../schema/check.js'
import { type Form, readInput } from '../schema/forms.js'
import { type Schema, typeLabel } from '../schema/schema.js'

interface ParamInputProps {
  readonly id: string
  readonly label: string
  readonly form: Form
  readonly schema: Schema
  readonly value: Json | undefined
  readonly isRequired: boolean | undefined
  /** Gets `undefined` when the input is emptied. */
  readonly onChange: (value: Json | undefined) => void
}

export function ParamInput({ id, label, form, schema, value, isRequired, onChange }: ParamInputProps): VNode {
  // What is being typed is not rewritten under the cursor.
  const [typed, setTyped] = useState<string>()
  const isInvalid = value === undefined ? isRequired : check(value, schema).length > 0
  const shared = { id, 'aria-label': label, 'aria-required': isRequired, 'aria-invalid': isInvalid }
  const hint = schema.default === undefined ? typeLabel(schema) : `default ${JSON.stringify(schema.default)}`

  if (form.kind === 'choice' && typed === undefined) {
    return (
      <select
        {...shared}
        class={value === undefined ? 'unset' : undefined}
        value={value === undefined ? '' : printLine(value)}
        onChange={event => onChange(validJson(event.currentTarget.value))}
      >
        <option value="">{schema.default === undefined ? 'not set' : hint}</option>
        {form.choices.map(choice => (
          <option key={choice} value={JSON.stringify(choice)}>
            {String(choice)}
          </option>
        ))}
      </select>
    )
  }

  const isText = typeof value === 'string' && (form.kind !== 'json' || validJson(value) === undefined)
  return (
    <input
      {...shared}
      type="text"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      placeholder={hint}
      value={typed ?? (isText ? value : value === undefined ? '' : printLine(value))}
      onBlur={() => setTyped(undefined)}
      onInput={({ currentTarget: { value: text } }) => {
        setTyped(text)
        onChange(text === '' ? undefined : readInput(text, form))
      }}
    />
  )
}
