import type { VNode } from 'preact'
import { getIn, isObject, type Json, type Path } from '../json/value.js'
import type { Field } from '../schema/fields.js'
import { starterSelect } from '../schema/payload.js'
import { edit } from '../state/draft.js'
import { ParamsForm } from './params-form.js'

const STARTER_FIELDS = 2

interface FieldTreeProps {
  readonly fields: readonly Field[]
  readonly path: Path
  /** `true` stands for every field of a nested object. */
  readonly select: Json | undefined
}

export function FieldTree({ fields, path, select }: FieldTreeProps): VNode {
  const entries = select === true ? new Map(fields.map(({ name }) => [name, true])) : select

  function toggle({ name, isRelation, children }: Field, isTicked: boolean): void {
    const next = new Map<string, Json>(isObject(entries) ? entries : [])
    if (!isTicked) next.delete(name)
    else if (isRelation && children)
      next.set(name, new Map([['select', starterSelect(children(), STARTER_FIELDS)]]))
    else next.set(name, true)
    edit(path, next)
  }

  return (
    <ul class="fields">
      {fields.map(field => {
        const entry = getIn(entries, [field.name])
        return (
          <li key={field.name}>
            <label class="field" title={field.description}>
              <input
                type="checkbox"
                aria-label={[...namesOf(path), field.name].join('.')}
                checked={entry !== undefined}
                onChange={event => toggle(field, event.currentTarget.checked)}
              />
              <span class="name">{field.name}</span>
              <span class="description">{field.description}</span>
              <span class={field.isRelation ? 'hint relation' : 'hint'}>{field.label}</span>
            </label>
            {entry !== undefined && field.children && (
              <div class="nested">
                {field.params && (
                  <ParamsForm
                    schema={field.params}
                    path={[...path, field.name, 'params']}
                    value={getIn(entry, ['params'])}
                    compact
                  />
                )}
                <FieldTree
                  fields={field.children()}
                  path={[...path, field.name, 'select']}
                  select={entry === true && !field.isRelation ? true : getIn(entry, ['select'])}
                />
              </div>
            )}
          </li>
        )
      })}
    </ul>
  )
}

/** A path is the query's key, then `select` and a name by turns. */
function namesOf(path: Path): Path {
  return path.filter((_, at) => at > 0 && at % 2 === 0)
}
