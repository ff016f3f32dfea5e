import type { Diagnostic } from '@codemirror/lint'
import type { ResponseError } from '@rql/core'
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser'
import type { Catalog } from '../api/catalog.js'
import { parseJson } from '../json/parse.js'
import { getIn, isList, isObject, type Json, type Path } from '../json/value.js'
import { check, type Problem } from '../schema/check.js'
import { payloadSchema } from '../schema/payload.js'

const MAX_PROBLEMS = 50

/** The faults of a payload, and the server's `errors` for it, as ranges of its text. */
export function diagnose(
  text: string,
  catalog: Catalog | undefined,
  errors: readonly ResponseError[],
): Diagnostic[] {
  if (!text.trim()) return []
  const { value = null, fault } = parseJson(text)
  if (fault) return [{ ...fault, severity: 'error' }]

  const own = catalog ? check(value, payloadSchema(value, catalog)) : []
  const faulted = new Set(own.filter(problem => !problem.isWarning).map(({ path }) => path[0]))
  const reported = errors
    .filter(({ queryKey }) => isObject(value) && value.has(queryKey) && !faulted.has(queryKey))
    .map(error => placeError(error, value))

  const tree = parseTree(text) as Node
  return [...own, ...reported].slice(0, MAX_PROBLEMS).map(({ path, atKey, isWarning, message }) => {
    const node = findNodeAtLocation(tree, [...path]) ?? tree
    const { offset, length } =
      (atKey && node.parent?.type === 'property' && node.parent.children?.[0]) || node
    return { from: offset, to: offset + length, message, severity: isWarning ? 'warning' : 'error' }
  })
}

/** `details.path` names fields without the `select` around them. This follows it as far as the text goes. */
function placeError({ queryKey, message, details }: ResponseError, payload: Json): Problem {
  let path: Path = [queryKey]
  let inParams = false
  for (const step of Array.isArray(details?.path) ? (details.path as Path) : []) {
    const asField: Path = [...path, 'select', step]
    const isField: boolean = !inParams && getIn(payload, asField) !== undefined
    const next: Path = isField ? asField : [...path, step]
    if (getIn(payload, next) === undefined) break
    inParams ||= !isField && step === 'params'
    path = next
  }
  const value = getIn(payload, path)
  return { path, message, atKey: !inParams || isObject(value) || isList(value) }
}
