import { json } from '@codemirror/lang-json'
import {
  bracketMatching,
  foldGutter,
  foldKeymap,
  HighlightStyle,
  syntaxHighlighting,
} from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { hangingIndent } from './hanging-indent.js'

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, class: 'token-name' },
  { tag: tags.string, class: 'token-string' },
  { tag: tags.number, class: 'token-number' },
  { tag: [tags.bool, tags.null], class: 'token-keyword' },
  { tag: tags.punctuation, class: 'token-punctuation' },
])

/** What the editor and the view of a result share. */
export function baseExtensions(label: string): Extension {
  return [
    EditorView.cspNonce.of(document.querySelector('style')?.nonce ?? ''),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    hangingIndent,
    json(),
    syntaxHighlighting(COLOURS),
    bracketMatching(),
    highlightSpecialChars(),
    lineNumbers(),
    foldGutter({ openText: '▾', closedText: '▸' }),
    keymap.of(foldKeymap),
  ]
}
