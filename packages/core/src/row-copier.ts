import { z } from 'zod'
import { ResolverFailure } from './failure.js'
import { getField, type Row } from './objects.js'
import type { Column, PlanNode } from './plan.js'
import { projectField } from './project.js'
import type { QueryRun } from './query-run.js'

/** Makes the client's row from a resolver's, with its relations null, and counts its bytes. */
export type RowCopier = (source: Row, run: QueryRun) => Row

const copiers = new WeakMap<PlanNode, RowCopier>()

export function rowCopierOf(node: PlanNode): RowCopier {
  let copier = copiers.get(node)
  if (!copier) {
    // zod's switch for code generation, and its finding of whether the runtime allows it, serve for ours too.
    copier = !z.config().jitless && z.core.util.allowsEval.value ? generateCopier(node) : plainCopier(node)
    copiers.set(node, copier)
  }
  return copier
}

function plainCopier(node: PlanNode): RowCopier {
  const blank = Object.fromEntries(Object.keys(node.select).map(name => [name, null]))
  return (source, run) => {
    run.countBytes(node.rowBytes)
    // The copy owns every selected name, so assigning to `__proto__` sets a field.
    const result: Row = { ...blank }
    for (const column of node.columns) result[column.name] = copyColumn(node, column, source, run)
    return result
  }
}

function copyColumn({ path }: PlanNode, { name, field }: Column, source: Row, run: QueryRun): unknown {
  try {
    return field.declaredFor?.(source) === false ? null : projectField(getField(source, name), field, run)
  } catch (error) {
    throw new ResolverFailure(error, [...path, name])
  }
}

/**
 * The same with the names written into the code, which lets the JavaScript engine read and build rows by their
 * layout. Text and finite numbers are copied in place. Names enter only as string literals.
 */
function generateCopier(node: PlanNode): RowCopier {
  const literal = (name: string): string => JSON.stringify(name)
  const reads = node.columns.map(({ name, field }, index) => {
    const [value, general] = [`value${index}`, `copyColumn(${index}, source, run)`]
    if (field.parse !== 'never' || field.declaredFor || name in Object.prototype)
      return `const ${value} = ${general}`
    return `let ${value} = source[${literal(name)}]
      if (typeof ${value} === 'string') bytes += ${value}.length
      else if (!Number.isFinite(${value})) ${value} = ${general}`
  })
  const members = Object.keys(node.select).map(name => {
    const index = node.columns.findIndex(column => column.name === name)
    const key = name === '__proto__' ? `[${literal(name)}]` : literal(name)
    return `${key}: ${index < 0 ? 'null' : `value${index}`}`
  })
  const code = `return (source, run) => {
    let bytes = ${node.rowBytes}
    ${reads.join('\n')}
    run.countBytes(bytes)
    return { ${members.join(', ')} }
  }`
  const general = (index: number, source: Row, run: QueryRun): unknown =>
    copyColumn(node, node.columns[index] as Column, source, run)
  const generated: RowCopier = new Function('copyColumn', code)(general)
  const plain = plainCopier(node)
  // A row's getter may throw, and only the plain copier can say which.
  return (source, run) => {
    try {
      return generated(source, run)
    } catch (error) {
      if (error instanceof ResolverFailure || run.request.stopped) throw error
      return plain(source, run)
    }
  }
}
