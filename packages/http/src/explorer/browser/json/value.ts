/** A number as it was written. `JSON.parse` would round a long one. */
export class JsonNumber {
  constructor(readonly text: string) {}
}

/** Objects are maps, which keep the order of keys such as "2" and treat "__proto__" as a name. */
export type JsonObject = ReadonlyMap<string, Json>
export type Json = null | boolean | string | JsonNumber | readonly Json[] | JsonObject
export type Path = readonly (string | number)[]

export const isObject = (value: Json | undefined): value is JsonObject => value instanceof Map
export const isList = (value: Json | undefined): value is readonly Json[] => Array.isArray(value)

export function typeOf(value: Json): string {
  if (value === null) return 'null'
  if (value instanceof JsonNumber) return 'number'
  return isList(value) ? 'array' : typeof value
}

export function getIn(value: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>((holder, step) => {
    if (typeof step === 'number') return isList(holder) ? holder[step] : undefined
    return isObject(holder) ? holder.get(step) : undefined
  }, value)
}

/** A copy with `value` at `path`, making the containers on the way. `undefined` removes what is there. */
export function setIn(holder: Json | undefined, path: Path, value: Json | undefined): Json | undefined {
  const [step, ...rest] = path
  if (step === undefined) return value
  const child = setIn(getIn(holder, [step]), rest, value)
  if (typeof step === 'number') {
    return (isList(holder) ? holder : []).toSpliced(step, 1, ...(child === undefined ? [] : [child]))
  }
  const copy = new Map(isObject(holder) ? holder : [])
  if (child === undefined) copy.delete(step)
  else copy.set(step, child)
  return copy
}
