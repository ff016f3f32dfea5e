import type { Extension, Range } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view'

const MAX_HANG = 24

function hangs({ state, visibleRanges }: EditorView): DecorationSet {
  const ranges: Range<Decoration>[] = []
  for (const { from, to } of visibleRanges) {
    for (let number = state.doc.lineAt(from).number; number <= state.doc.lineAt(to).number; number++) {
      const line = state.doc.line(number)
      const hang = Math.min(line.text.search(/[^ ]|$/) + 2, MAX_HANG)
      ranges.push(Decoration.line({ attributes: { style: `--hang: ${hang}ch;` } }).range(line.from))
    }
  }
  return Decoration.set(ranges, true)
}

/** Wraps a long line under its own start, where it would otherwise go back to the margin. */
export const hangingIndent: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    view => ({
      decorations: hangs(view),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged) this.decorations = hangs(update.view)
      },
    }),
    { decorations: plugin => plugin.decorations },
  ),
]
