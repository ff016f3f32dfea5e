import type { EditorView } from '@codemirror/view'
import type { VNode } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { createPayloadEditor } from '../editor/payload-editor.js'
import { clientCode } from '../snippets/client-code.js'
import { curlCommand } from '../snippets/curl.js'
import { atomic, format, payload, settledText } from '../state/draft.js'
import { problems } from '../state/problems.js'
import { CopyButton } from './copy-button.js'

export function RequestPane(): VNode {
  const host = useRef<HTMLDivElement>(null)
  const editor = useRef<EditorView | undefined>(undefined)
  useLayoutEffect(() => {
    editor.current = createPayloadEditor(host.current as HTMLElement)
  }, [])

  function reveal(offset: number): void {
    const anchor = Math.min(offset, editor.current?.state.doc.length ?? 0)
    editor.current?.dispatch({ selection: { anchor }, scrollIntoView: true })
    editor.current?.focus()
  }

  return (
    <section class="pane editor" aria-label="Editor">
      <div class="pane-head">
        <h2>Request</h2>
        <label class="toggle" title="Run the queries in one transaction">
          <input
            type="checkbox"
            checked={atomic.value}
            onChange={event => (atomic.value = event.currentTarget.checked)}
          />
          Atomic
        </label>
        <button type="button" class="button quiet" disabled={!payload.value} onClick={format}>
          Format
        </button>
      </div>
      <div class="code" ref={host} />
      <ul class="problems" aria-label="Problems" aria-live="polite">
        {problems.value.map(({ from, message, severity }) => (
          <li key={`${from} ${message}`}>
            <button type="button" class={severity} onClick={() => reveal(from)}>
              <span class="hint">Line {settledText.value.slice(0, from).split('\n').length}</span> {message}
            </button>
          </li>
        ))}
      </ul>
      <div class="pane-foot">
        <CopyButton name="curl" write={curlCommand} />
        <CopyButton name="client code" write={clientCode} />
      </div>
    </section>
  )
}
