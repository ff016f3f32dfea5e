import type { Diagnostic } from '@codemirror/lint'
import { computed, type ReadonlySignal } from '@preact/signals'
import { diagnose } from '../editor/diagnose.js'
import { catalog } from './connection.js'
import { settledText } from './draft.js'
import { lastRun } from './run.js'

/** What is wrong with `settledText`, including what the server said when it was run. */
export const problems: ReadonlySignal<readonly Diagnostic[]> = computed(() => {
  const run = lastRun.value
  // The server reads past a pasted byte-order mark.
  const text = settledText.value.replace(/^\uFEFF/, ' ')
  return diagnose(text, catalog.value, run?.sent === settledText.value ? run.errors : [])
})
