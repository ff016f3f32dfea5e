import { batch, computed, effect, type ReadonlySignal, signal } from '@preact/signals'
import type { ExplorerExample } from '../../options.js'
import type { Catalog, Contract } from '../api/catalog.js'
import { fromPlain, parseJson } from '../json/parse.js'
import { printJson } from '../json/print.js'
import { isObject, type Json, type JsonObject, type Path, setIn } from '../json/value.js'
import { starterQuery } from '../schema/payload.js'
import { options } from './connection.js'
import { stored } from './stored.js'

const SETTLE_MS = 250
const WIDTH = 50

export const exampleText = ({ payload }: ExplorerExample): string => printJson(fromPlain(payload), WIDTH)

const [firstExample] = options.examples ?? []

/** The editor's text is the one copy of the payload. The builder reads it and writes it. */
export const text = stored<string>('payload', firstExample ? exampleText(firstExample) : '')
export const atomic = stored<boolean>('atomic', false)

/** The text once typing has paused. */
export const settledText = signal(text.value)
effect(() => {
  const latest = text.value
  const timer = setTimeout(() => {
    settledText.value = latest
  }, SETTLE_MS)
  return () => clearTimeout(timer)
})

/** Undefined while the text is not a JSON object. */
export const payload: ReadonlySignal<JsonObject | undefined> = computed(() => {
  const { value, fault } = parseJson(text.value.trim() || '{}')
  return !fault && isObject(value) ? value : undefined
})

/** What the builder goes on showing while the text is half typed. */
export const lastPayload = signal<JsonObject>(new Map())
payload.subscribe(valid => {
  if (valid) lastPayload.value = valid
})

export const chosenKey = signal<string | undefined>(undefined)

/** The query that the builder shows. */
export const activeKey: ReadonlySignal<string | undefined> = computed(() => {
  const keys = [...lastPayload.value.keys()]
  return keys.find(key => key === chosenKey.value) ?? keys[0]
})

/** Sets a value in the payload, or removes it. */
export function edit(path: Path, value: Json | undefined): void {
  text.value = printJson(setIn(payload.value, path, value) ?? null, WIDTH)
}

export function format(): void {
  if (payload.value) edit([], payload.value)
}

export function startQuery(contract: Contract, catalog: Catalog, keepOthers: boolean): void {
  const others = (keepOthers && payload.value) || new Map<string, Json>()
  let key = contract.name
  for (let copy = 2; others.has(key); copy++) key = `${contract.name}${copy}`
  batch(() => {
    edit([], new Map(others).set(key, starterQuery(contract, catalog)))
    chosenKey.value = key
  })
}
