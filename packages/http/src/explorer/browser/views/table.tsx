import { useSignal } from '@preact/signals'
import type { VNode } from 'preact'
import { printLine } from '../json/print.js'
import { getIn, isList, isObject, type Json, type JsonObject, type Path, typeOf } from '../json/value.js'
import { counted } from './parts.js'

const PAGE_ROWS = 200
const MAX_COLUMNS = 200
const MAX_CELL_LENGTH = 2000

export function Tables({ data }: { data: JsonObject }): VNode {
  return (
    <div class="pane-body tables">
      {[...data].map(([key, value]) => {
        const rows = isList(value) ? value : value === null ? [] : [value]
        return (
          <section key={key}>
            <h3>
              {key} <span class="hint">{value === null ? 'null' : counted(rows.length, 'row')}</span>
            </h3>
            {rows.length > 0 && <Table rows={rows} />}
          </section>
        )
      })}
    </div>
  )
}

function Table({ rows }: { rows: readonly Json[] }): VNode {
  const limit = useSignal(PAGE_ROWS)
  const shown = rows.slice(0, limit.value)
  const columns = columnsOf(shown, [])
  return (
    <div class="table">
      <table>
        <thead>
          <tr>
            {columns.map((path, at) => (
              <th key={at} scope="col">
                {path.join('.') || 'value'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row, index) => (
            <tr key={index}>
              {columns.map((path, at) => (
                <Cell key={at} value={getIn(row, path) ?? null} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown.length < rows.length && (
        <button type="button" class="button" onClick={() => (limit.value += PAGE_ROWS)}>
          Show more ({counted(rows.length - shown.length, 'row')} left)
        </button>
      )}
    </div>
  )
}

/** Objects spread into columns such as `manufacturer.name`. */
function columnsOf(values: readonly Json[], path: Path): Path[] {
  const present = values.filter(value => value !== null)
  if (!present.every(isObject)) return [path]
  const names = [...new Set(present.flatMap(object => [...object.keys()]))]
  if (names.length === 0 || names.length > MAX_COLUMNS) return [path]
  return names.flatMap(name =>
    columnsOf(
      present.map(object => object.get(name) ?? null),
      [...path, name],
    ),
  )
}

function Cell({ value }: { value: Json }): VNode {
  if (isList(value) && value.length > 0 && value.every(isObject)) return <NestedRows rows={value} />
  const text = typeof value === 'string' ? value : printLine(value)
  const hidden = text.length - MAX_CELL_LENGTH
  return (
    <td class={typeOf(value)}>
      <div>
        {text.slice(0, MAX_CELL_LENGTH)}
        {hidden > 0 && <span class="hint">… {counted(hidden, 'more character')} in the JSON</span>}
      </div>
    </td>
  )
}

function NestedRows({ rows }: { rows: readonly Json[] }): VNode {
  const isOpen = useSignal(false)
  return (
    <td>
      <details onToggle={event => (isOpen.value = event.currentTarget.open)}>
        <summary>{counted(rows.length, 'row')}</summary>
        {isOpen.value && <Table rows={rows} />}
      </details>
    </td>
  )
}
