import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { indentOnInput } from '@codemirror/language'
import { nextDiagnostic, setDiagnostics } from '@codemirror/lint'
import type { ChangeSpec } from '@codemirror/state'
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view'
import { effect } from '@preact/signals'
import { getLocation } from 'jsonc-parser'
import { catalog } from '../state/connection.js'
import { chosenKey, payload, settledText, text } from '../state/draft.js'
import { problems } from '../state/problems.js'
import { baseExtensions } from './base.js'
import { complete } from './complete.js'

/** An editor that keeps in step with `text`, for as long as the page lives. Tab is left to move the focus. */
export function createPayloadEditor(parent: HTMLElement): EditorView {
  const view = new EditorView({
    parent,
    doc: text.peek(),
    extensions: [
      baseExtensions('Request'),
      history(),
      indentOnInput(),
      closeBrackets(),
      placeholder('Choose a contract, or type a payload. Ctrl+Space completes.'),
      autocompletion({
        icons: false,
        override: [context => (catalog.value ? complete(context, catalog.value) : null)],
      }),
      keymap.of([
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        { key: 'F8', run: nextDiagnostic },
      ]),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of(publish),
    ],
  })

  effect(() => {
    const shown = view.state.doc.toString()
    if (text.value !== shown) view.dispatch({ changes: difference(shown, text.value) })
    if (settledText.value === text.value) view.dispatch(setDiagnostics(view.state, problems.value))
  })
  return view
}

/** Left to itself, Chromium does this with an inline style, which the content security policy reports. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false
  view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true })
  return true
}

function publish({ state, docChanged, selectionSet }: ViewUpdate): void {
  if (docChanged) text.value = state.doc.toString()
  if (!selectionSet || !payload.value) return
  const [key] = getLocation(text.value, state.selection.main.head).path
  if (typeof key === 'string' && payload.value.has(key)) chosenKey.value = key
}

/** Replacing only what differs keeps the cursor and the scroll position. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && before[head] === after[head]) head++
  let tail = 0
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) }
}
