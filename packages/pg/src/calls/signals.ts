import type { AbortSignalLike } from '../api/query.js'

type Listener = () => void

// Node warns of a leak past ten listeners on an EventTarget, and walks them all to add one. So the
// work under such a signal shares one listener. A stand-in is listened to directly.
const listeners = new WeakMap<EventTarget, Set<Listener>>()

function relay(this: EventTarget): void {
  for (const listener of listeners.get(this) ?? []) listener()
}

export function subscribe(signal: AbortSignalLike, listener: Listener): void {
  if (!(signal instanceof EventTarget)) {
    signal.addEventListener('abort', listener)
    return
  }
  let others = listeners.get(signal)
  if (!others) {
    others = new Set()
    listeners.set(signal, others)
  }
  if (others.size === 0) signal.addEventListener('abort', relay)
  others.add(listener)
}

export function unsubscribe(signal: AbortSignalLike, listener: Listener): void {
  if (!(signal instanceof EventTarget)) {
    signal.removeEventListener('abort', listener)
    return
  }
  const others = listeners.get(signal)
  if (others?.delete(listener) && others.size === 0) signal.removeEventListener('abort', relay)
}
