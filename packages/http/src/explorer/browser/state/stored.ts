import { effect, type Signal, signal } from '@preact/signals'

/** A signal that survives a reload. Session storage ends with the tab, and other tabs cannot read it. */
export function stored<Value extends string | boolean>(name: string, initial: Value): Signal<Value> {
  const key = `rql-explorer ${location.pathname} ${name}`
  const state = signal(initial)
  try {
    const saved: unknown = JSON.parse(sessionStorage.getItem(key) ?? 'null')
    if (typeof saved === typeof initial) state.value = saved as Value
  } catch {
    // Storage is blocked, so a reload starts afresh.
  }
  effect(() => {
    const text = JSON.stringify(state.value)
    try {
      sessionStorage.setItem(key, text)
    } catch {
      // Blocked or full.
    }
  })
  return state
}
