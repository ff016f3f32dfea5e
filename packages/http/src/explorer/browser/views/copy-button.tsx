import { useSignal } from '@preact/signals'
import type { VNode } from 'preact'
import type { Target } from '../api/request.js'
import type { Json } from '../json/value.js'
import { target } from '../state/connection.js'
import { atomic, payload } from '../state/draft.js'
import { closeDialog, Dialog } from './parts.js'

const CONFIRM_MS = 2500

interface CopyButtonProps {
  readonly name: string
  readonly write: (target: Target, payload: Json, atomic: boolean) => string
}

export function CopyButton({ name, write }: CopyButtonProps): VNode {
  const confirmation = useSignal('')
  const uncopied = useSignal('')

  async function copy(): Promise<void> {
    const snippet = write(target.value, payload.value ?? null, atomic.value)
    try {
      await navigator.clipboard.writeText(snippet)
      confirmation.value = target.value.headers.length > 0 ? 'Copied, with your headers' : 'Copied'
      setTimeout(() => (confirmation.value = ''), CONFIRM_MS)
    } catch {
      // A page on plain HTTP has no clipboard, unless it is on localhost.
      uncopied.value = snippet
    }
  }

  return (
    <>
      <button type="button" class="button quiet" disabled={!payload.value?.size} onClick={copy}>
        Copy as {name}
      </button>
      <output>{confirmation.value}</output>
      {uncopied.value && (
        <Dialog title={`Copy as ${name}`} onClose={() => (uncopied.value = '')}>
          <p>The browser does not let this page use the clipboard. Copy it from here.</p>
          <textarea
            aria-label={name}
            rows={12}
            readOnly
            value={uncopied.value}
            onFocus={event => event.currentTarget.select()}
          />
          <footer>
            <button type="button" class="button" onClick={closeDialog}>
              Close
            </button>
          </footer>
        </Dialog>
      )}
    </>
  )
}
