import { standardKeymap } from '@codemirror/commands'
import { EditorState } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'
import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { baseExtensions } from '../editor/base.js'
import { printJson } from '../json/print.js'
import { getIn, isObject } from '../json/value.js'
import { type ResultTab, resultTab } from '../state/layout.js'
import { lastRun, type Run } from '../state/run.js'
import { ErrorList } from './error-list.js'
import { counted, Notice, RUN_KEYS, Tabs } from './parts.js'
import { Plan } from './plan.js'
import { Tables } from './table.js'

const TABS: readonly (readonly [ResultTab, string])[] = [
  ['json', 'JSON'],
  ['table', 'Table'],
  ['plan', 'Plan'],
]

export function ResultPane(): VNode {
  const run = lastRun.value
  return (
    <section class="pane result" aria-label="Result">
      <div class="pane-head">
        <Tabs label="View" tabs={TABS} chosen={resultTab.value} choice={resultTab} />
        <output class="summary" aria-label="Last run">
          {run && <Summary run={run} />}
        </output>
      </div>
      {resultTab.value === 'plan' ? <Plan /> : <Outcome />}
    </section>
  )
}

function Summary({ run: { status, errors, milliseconds, bytes } }: { run: Run }): VNode {
  const verdict =
    status !== 200 ? `Status ${status}` : errors.length > 0 ? counted(errors.length, 'error') : 'OK'
  return (
    <>
      <span class={verdict === 'OK' ? 'verdict' : 'verdict failed'}>{verdict}</span>{' '}
      <span>{milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms</span>{' '}
      <span>{bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`}</span>
    </>
  )
}

function Outcome(): VNode {
  const progress = lastRun.progress.value
  switch (progress.kind) {
    case 'idle':
      return (
        <Notice title="Nothing has run yet">
          <p>
            Press Run, or <kbd>{RUN_KEYS}</kbd>
          </p>
        </Notice>
      )
    case 'loading':
      return <Notice title="Running…" />
    case 'failed':
      return (
        <Notice title="No result">
          <p role="alert">{progress.error.message} A write may or may not have been applied.</p>
        </Notice>
      )
    case 'ready': {
      const data = getIn(progress.value.body, ['data'])
      return (
        <>
          <ErrorList errors={progress.value.errors} />
          {resultTab.value === 'table' && isObject(data) ? (
            <Tables data={data} />
          ) : (
            <Body run={progress.value} />
          )}
        </>
      )
    }
  }
}

/** The editor draws only the lines in view, so a long result costs little. */
function Body({ run }: { run: Run }): VNode {
  const host = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const view = new EditorView({
      parent: host.current as HTMLElement,
      doc: run.body === undefined ? run.text : printJson(run.body, 56),
      extensions: [baseExtensions('Response'), EditorState.readOnly.of(true), keymap.of(standardKeymap)],
    })
    return () => view.destroy()
  }, [run])
  return <div class="code" ref={host} />
}
