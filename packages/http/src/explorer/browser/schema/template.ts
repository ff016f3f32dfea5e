import { isObject, type Json, type Path } from '../json/value.js'

const TEMPLATE = /\{\{\s*(?:data|parent)\.[^{}]*\}\}/
const WHOLE_TEMPLATE = /^\{\{\s*data((?:\.[^.[\]{}]+|\[\d+\])+)\}\}$/

export function hasTemplate(value: Json): boolean {
  return typeof value === 'string' && TEMPLATE.test(value)
}

/** Where a string that is one template reads from, starting with the query's key. */
export function templatePath(text: string): Path | undefined {
  const steps = WHOLE_TEMPLATE.exec(text.replace(/\s+\}\}$/, '}}'))?.[1]?.match(/[^.[\]]+/g)
  return steps?.map((step, at) => (at > 0 && /^(?:0|[1-9]\d{0,8})$/.test(step) ? Number(step) : step))
}

/** What `{ "$literal": … }` holds. */
export function literalOf(value: Json): Json | undefined {
  return isObject(value) && value.size === 1 ? value.get('$literal') : undefined
}
