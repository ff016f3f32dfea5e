import type { VNode } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { catalog, target } from '../state/connection.js'
import { isEditingHeaders, type Pane, pane, toggleTheme } from '../state/layout.js'
import { cancelRun, lastRun, run } from '../state/run.js'
import { Builder } from './builder.js'
import { Contracts } from './contracts.js'
import { HeadersDialog } from './headers-dialog.js'
import { Icon, IconButton, RUN_KEYS, Tabs } from './parts.js'
import { RequestPane } from './request-pane.js'
import { ResultPane } from './result-pane.js'

const PANES: readonly (readonly [Pane, string])[] = [
  ['contracts', 'Contracts'],
  ['builder', 'Build'],
  ['editor', 'Request'],
  ['result', 'Result'],
]

export function App(): VNode {
  // While capturing, so that the editor does not take Ctrl+Enter for a new line.
  useLayoutEffect(() => addEventListener('keydown', onShortcut, { capture: true }), [])
  return (
    <div class="app" data-pane={pane.value}>
      <TopBar />
      <main>
        <Contracts />
        <Builder />
        <RequestPane />
        <ResultPane />
      </main>
      <nav class="pane-switch">
        <Tabs label="Pane" tabs={PANES} chosen={pane.value} choice={pane} />
      </nav>
      {isEditingHeaders.value && <HeadersDialog />}
    </div>
  )
}

function TopBar(): VNode {
  const { url, headers } = target.value
  const isRunning = lastRun.progress.value.kind === 'loading'
  return (
    <header class="top-bar">
      <span class="logo">
        <Icon name="logo" />
      </span>
      <h1>{catalog.value?.title ?? 'RQL explorer'}</h1>
      <code class="endpoint">{url}</code>
      <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
      <button type="button" class="button" onClick={() => (isEditingHeaders.value = true)}>
        Headers {headers.length > 0 && <span class="count">{headers.length}</span>}
      </button>
      <button
        type="button"
        class="button primary run"
        // The second click of a double click is not meant to stop the first.
        onClick={({ detail }) => detail < 2 && (isRunning ? cancelRun() : run())}
      >
        {isRunning ? 'Stop' : 'Run'}
        <span class="keys" aria-hidden="true">
          {RUN_KEYS}
        </span>
      </button>
    </header>
  )
}

function onShortcut(event: KeyboardEvent): void {
  const focused = event.target as Element
  if (focused.closest('dialog')) return
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    if (!event.repeat) run()
  } else if (event.key === '/' && !focused.closest('input:not([type=checkbox]), .cm-editor')) {
    document.getElementById('search')?.focus()
  } else return
  event.preventDefault()
  event.stopPropagation()
}
