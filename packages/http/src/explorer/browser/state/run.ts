import { effect } from '@preact/signals'
import type { Explanation, ResponseError } from '@rql/core'
import { type Answer, documentOf, errorsOf, request } from '../api/request.js'
import { validJson } from '../json/parse.js'
import type { Json } from '../json/value.js'
import { target } from './connection.js'
import { atomic, settledText, text } from './draft.js'
import { pane, resultTab } from './layout.js'
import { Remote } from './remote.js'

export interface Run extends Answer {
  readonly sent: string
  /** Undefined when the answer is not JSON. */
  readonly body: Json | undefined
  readonly errors: readonly ResponseError[]
}

export const lastRun = new Remote<Run>()
export const plan = new Remote<Omit<Explanation, 'refused'>>()

export function run(): void {
  // A second press must not repeat a write that is on its way.
  if (lastRun.progress.value.kind === 'loading') return
  const sent = text.value
  pane.value = 'result'
  if (resultTab.value === 'plan') resultTab.value = 'json'
  lastRun.load(async signal => {
    const answer = await request(target.value, atomic.value ? '/data?atomic=1' : '/data', signal, sent)
    return { ...answer, sent, body: validJson(answer.text), errors: errorsOf(answer) }
  })
}

export function cancelRun(): void {
  lastRun.stop({ kind: 'failed', error: new Error('You stopped the request.') })
}

// Explaining runs nothing, so an open plan can follow the editor.
effect(() => {
  const isWanted = resultTab.value === 'plan' && settledText.value.trim() !== ''
  if (isWanted)
    plan.load(signal =>
      request(target.value, '/data?explain=1', signal, settledText.value).then(documentOf<Explanation>),
    )
  else plan.stop()
})

// One caller's rows do not stay on the screen of the next.
target.subscribe(() => lastRun.stop())
