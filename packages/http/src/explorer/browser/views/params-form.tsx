import type { VNode } from 'preact'
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { printLine } from '../json/print.js'
import { getIn, isList, isObject, type Json, type Path } from '../json/value.js'
import { type Form, formFor, formsOf, tagsOf } from '../schema/forms.js'
import { blankOf, descriptionOf, memberOf, type Schema } from '../schema/schema.js'
import { edit } from '../state/draft.js'
import { ParamInput } from './param-input.js'
import { Icon, IconButton } from './parts.js'

interface Place {
  readonly schema: Schema
  readonly path: Path
  readonly value: Json | undefined
}

/** A `compact` form offers what is not set as buttons, as nested objects do. Filters have dozens of keys. */
export function ParamsForm({ compact = false, ...place }: Place & { compact?: boolean }): VNode {
  const [form, other] = formsOf(place.schema)
  if (form?.kind !== 'object' || other) return <Param {...place} name="params" isPinned />
  if (Object.keys(form.schema.properties ?? {}).length === 0) return <p class="none">None</p>
  return <Members {...place} schema={form.schema} showsAll={!compact} />
}

/** The members of an object, or the items of a list. */
function Members({ schema, path, value, showsAll = false }: Place & { showsAll?: boolean }): VNode {
  const [added, setAdded] = useState<string | number>()
  const adders = useRef<HTMLDivElement>(null)
  const required: readonly unknown[] = schema.required ?? []
  const isPinned = (step: string | number): boolean => showsAll || required.includes(step)

  const items = isList(value) ? value : []
  const steps =
    schema.type === 'array' ? [...items.keys(), items.length] : Object.keys(schema.properties ?? {})
  const shown = steps.filter(step => isPinned(step) || getIn(value, [step]) !== undefined)
  const absent = steps.filter(step => !shown.includes(step))

  function add(step: string | number): void {
    edit([...path, step], blankOf(memberOf(schema, step) ?? {}))
    setAdded(step)
  }

  function remove(step: string | number): void {
    edit([...path, step], undefined)
    // The button that was pressed is about to go, and the focus must not go with it.
    requestAnimationFrame(() => adders.current?.querySelector('button')?.focus())
  }

  return (
    <div class="members">
      {shown.map(step => (
        <Param
          key={step}
          name={String(step)}
          schema={memberOf(schema, step) ?? {}}
          path={[...path, step]}
          value={getIn(value, [step])}
          isRequired={required.includes(step)}
          isPinned={isPinned(step)}
          takesFocus={step === added}
          onRemove={() => remove(step)}
        />
      ))}
      <div class="adders" ref={adders}>
        {absent.map(step => (
          <button
            key={step}
            type="button"
            class="chip"
            aria-label={`Add ${labelOf([...path, step])}`}
            onClick={() => add(step)}
          >
            <Icon name="plus" />
            {typeof step === 'number' ? 'item' : step}
          </button>
        ))}
      </div>
    </div>
  )
}

interface ParamProps extends Place {
  readonly name: string
  /** Its row stays when it has no value. */
  readonly isPinned: boolean
  readonly isRequired?: boolean
  readonly takesFocus?: boolean
  readonly onRemove?: () => void
}

function Param({ name, schema, path, value, isPinned, isRequired, takesFocus, onRemove }: ParamProps): VNode {
  const id = useId()
  const element = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (takesFocus) element.current?.querySelector<HTMLElement>('input, select, .chip')?.focus()
  }, [takesFocus])

  const label = labelOf(path)
  const forms = formsOf(schema)
  const form = formFor(value, forms)
  const isNested = form.kind === 'object' || form.kind === 'list'
  const description = descriptionOf(schema)
  return (
    <div class="param" ref={element}>
      <div class="param-row">
        <label for={id} title={description}>
          {name}
          {isRequired && <abbr title="Required">*</abbr>}
        </label>
        {!isNested && form.kind !== 'null' && (
          <ParamInput
            id={id}
            label={label}
            form={form}
            schema={schema}
            value={value}
            isRequired={isRequired}
            onChange={next => edit(path, next ?? (isPinned ? undefined : ''))}
          />
        )}
        {forms.length > 1 && (value !== undefined || !isNested) && (
          <select
            class="form-switch"
            aria-label={`Kind of ${label}`}
            value={Math.max(0, forms.indexOf(form))}
            onChange={event => edit(path, blankOfForm(forms[event.currentTarget.selectedIndex] as Form))}
          >
            {forms.map((one, at) => (
              <option key={at} value={at}>
                {titleOf(one)}
              </option>
            ))}
          </select>
        )}
        {isNested && isPinned && (
          <button
            type="button"
            class="chip"
            aria-label={`${value === undefined ? 'Add' : 'Remove'} ${label}`}
            onClick={() => edit(path, value === undefined ? blankOfForm(form) : undefined)}
          >
            <Icon name={value === undefined ? 'plus' : 'close'} />
            {value === undefined ? 'add' : 'remove'}
          </button>
        )}
        {!isPinned && onRemove && <IconButton icon="close" label={`Remove ${label}`} onClick={onRemove} />}
      </div>
      {description && isPinned && <p class="description">{description}</p>}
      {isNested && (isObject(value) || isList(value)) && (
        <div class="nested">
          <Members schema={form.schema} path={path} value={value} />
        </div>
      )}
    </div>
  )
}

function blankOfForm(form: Form): Json {
  return form.kind === 'object' ? new Map(tagsOf(form)) : blankOf(form.schema)
}

function titleOf(form: Form): string {
  const [tag] = tagsOf(form)
  if (tag) return printLine(tag[1])
  return form.kind === 'text' || form.kind === 'choice' ? 'value' : form.kind
}

/** Such as `tracks.where.name`. */
function labelOf(path: Path): string {
  const start = path.findIndex((step, at) => step === 'params' && at % 2 === 1)
  const relations = path.slice(1, start).filter((_, at) => at % 2 === 1)
  return [...relations, ...path.slice(start + 1)].join('.') || 'params'
}
