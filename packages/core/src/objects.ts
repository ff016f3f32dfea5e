export type Row = Record<string, unknown>

export function isObject(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** An object literal or parsed JSON, from any realm, as opposed to an instance of a class. */
export function isPlainObject(value: unknown): value is Row {
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Assigns as `JSON.parse` does, so that `__proto__` is only a name. */
export function setOwn(target: Row, name: string, value: unknown): void {
  if (name !== '__proto__') target[name] = value
  else Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true })
}

export function getOwn(source: object, name: string): unknown {
  return Object.hasOwn(source, name) ? (source as Row)[name] : undefined
}

/** Reads a resolver's row. A class's getters count; what every object inherits does not. */
export function getField(row: Row, name: string): unknown {
  const value = row[name]
  // All that objects inherit are functions, but for `__proto__`, so other values need no second look.
  const mayBeInherited = typeof value === 'function' || name === '__proto__'
  return mayBeInherited && name in Object.prototype ? getOwn(row, name) : value
}

/** Whether `getField` finds the name, be its value undefined. */
export function hasField(row: Row, name: string): boolean {
  return name in Object.prototype ? Object.hasOwn(row, name) : name in row
}

/** A copy with `change` applied to each child, or the same object when none changed. */
export function mapChildren(parent: object, change: (child: unknown, name: string) => unknown): object {
  let copy: object | undefined
  for (const [name, child] of Object.entries(parent)) {
    const changed = change(child, name)
    if (Object.is(changed, child)) continue
    copy ??= Array.isArray(parent) ? [...parent] : { ...parent }
    setOwn(copy as Row, name, changed)
  }
  return copy ?? parent
}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function'
}

export function getOrCreate<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  create: () => Value,
): Value {
  let value = map.get(key)
  if (value === undefined) {
    value = create()
    map.set(key, value)
  }
  return value
}
