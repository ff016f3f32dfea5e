import { batch, useSignal } from '@preact/signals'
import type { VNode } from 'preact'
import { parseHeaders } from '../api/headers.js'
import { headerLines, token } from '../state/connection.js'
import { isEditingHeaders } from '../state/layout.js'
import { closeDialog, Dialog } from './parts.js'

export function HeadersDialog(): VNode {
  const typedToken = useSignal(token.value)
  const typedLines = useSignal(headerLines.value)
  const fault = useSignal('')

  function apply(event: Event): void {
    event.preventDefault()
    try {
      parseHeaders({ token: typedToken.value, lines: typedLines.value })
    } catch (error) {
      fault.value = (error as Error).message
      return
    }
    batch(() => {
      token.value = typedToken.value
      headerLines.value = typedLines.value
    })
    closeDialog(event)
  }

  return (
    <Dialog title="Headers" onClose={() => (isEditingHeaders.value = false)}>
      <form onSubmit={apply} autocomplete="off">
        <p>They go with every request, and decide which contracts you see. Only this tab keeps them.</p>
        <label>
          Bearer token
          {/* Not a password field, which a browser would offer to save. */}
          <input
            type="text"
            class="secret"
            spellcheck={false}
            value={typedToken.value}
            onInput={event => (typedToken.value = event.currentTarget.value)}
          />
        </label>
        <label>
          Other headers, one on each line
          <textarea
            rows={4}
            spellcheck={false}
            placeholder="X-Tenant: acme"
            value={typedLines.value}
            onInput={event => (typedLines.value = event.currentTarget.value)}
          />
        </label>
        <footer>
          <p class="fault" role="alert">
            {fault.value}
          </p>
          <button type="button" class="button" onClick={closeDialog}>
            Cancel
          </button>
          <button type="submit" class="button primary">
            Apply
          </button>
        </footer>
      </form>
    </Dialog>
  )
}
