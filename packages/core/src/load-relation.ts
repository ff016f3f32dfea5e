import { loadBatches } from './batch.js'
import { ResolverFailure } from './failure.js'
import { fingerprint } from './identity.js'
import { getField, hasField, isThenable, type Row } from './objects.js'
import { paramsOf, type Validation, validate } from './params.js'
import type { PlanNode, PlannedRelation } from './plan.js'
import type { QueryRun } from './query-run.js'
import { readOnce } from './resolver-call.js'
import { invalidTemplate, type Reference, step } from './template.js'
import type { Schema } from './zod-tree.js'

/** The distinct questions that a level's rows ask of a relation. */
interface Questions {
  /** One parent that asks each question. */
  readonly askers: readonly Row[]
  /** For each parent, the index of its question, or NONE. */
  readonly indexOf: Int32Array
}

const NONE = -1

/** A relation's value for each parent, in order. */
export async function loadRelation(
  relation: PlannedRelation,
  owner: PlanNode,
  parents: readonly Row[],
  run: QueryRun,
): Promise<unknown[]> {
  const { target, link } = relation
  const { askers, indexOf } = collectQuestions(relation, owner, parents)
  const clientParams = run.clientParams.get(relation)
  const clientBytes = clientParams ? fingerprint(clientParams).length : 0
  const own = askers.map(parent => fillParams(relation, parent))
  const filled = own.map(params => ({ ...params, ...clientParams }))

  // A batch that goes to `resolve` has other params than one parent's, and is checked as a whole.
  const checkedAsBatch = target.batch && !target.contract.resolveBatch
  let calls: readonly unknown[] = filled
  if (!checkedAsBatch) {
    // A client's params may be large, so a batch checks them once if it can. Otherwise each copy is counted.
    const part = clientParams && target.batch ? link.templatedSchema() : undefined
    if (!part && askers.length > 1) run.request.countCopiedBytes(clientBytes * (askers.length - 1))
    const checks = part ? validateEach(part, own) : validateEach(target.contract.params, filled)
    const path = [...target.path, 'params']
    calls = (isThenable(checks) ? await checks : checks).map((check, index) =>
      // As with a composite foreign key, a null that the target refuses means that there is no such row.
      check.issues.length > 0 && hasNull(link.params.references, askers[index] as Row)
        ? undefined
        : paramsOf(check, path),
    )
    const sample = part && filled.find((_, index) => calls[index] !== undefined)
    if (sample) {
      const whole = paramsOf(await validate(target.contract.params, sample), path) as Row
      calls = calls.map(parsed => parsed && { ...whole, ...parsed })
    }
  }

  run.checkAlive()
  const asked = calls.filter(params => params !== undefined) as Row[]
  const found = await (target.batch
    ? loadBatches(target, target.batch, asked, clientBytes, run)
    : readOnce(target, asked, run))
  let next = 0
  const answers = calls.map(params => (params === undefined ? null : found[next++]))
  return parents.map((_, index) => (indexOf[index] === NONE ? null : answers[indexOf[index] as number]))
}

function collectQuestions(
  { link, target }: PlannedRelation,
  owner: PlanNode,
  parents: readonly Row[],
): Questions {
  const { references } = link.params
  for (const { text, path } of references) {
    const [field] = path
    if (owner.definition.output.fields.has(field) || parents.some(row => hasField(row, field))) continue
    const problem = `reads a field that "${owner.contract.name}" did not return`
    throw new ResolverFailure(invalidTemplate(text, 'MISSING_PATH', problem), target.path)
  }

  const askers: Row[] = []
  const indexOf = new Int32Array(parents.length)
  const seen = new Map<unknown, number>()
  for (let at = 0; at < parents.length; at++) {
    const parent = parents[at] as Row
    const question = questionOf(references, parent)
    let index = question === null ? NONE : seen.get(question)
    if (index === undefined) {
      index = askers.push(parent) - 1
      seen.set(question, index)
    }
    indexOf[at] = index
  }
  return { askers, indexOf }
}

/** Equal for parents that fill the templates alike. Null when all that they read is null. */
function questionOf(references: readonly Reference[], parent: Row): unknown {
  if (references.length === 1) {
    const value = readParent(references[0] as Reference, parent)
    return typeof value === 'object' && value !== null ? `\0${fingerprint(value)}` : value
  }
  const values = references.map(reference => readParent(reference, parent))
  return values.length > 0 && values.every(value => value === null) ? null : fingerprint(values)
}

function readParent({ path }: Reference, parent: Row): unknown {
  let value = getField(parent, path[0])
  for (let index = 1; index < path.length; index++) value = step(value, path[index] as string)
  return value ?? null
}

function hasNull(references: readonly Reference[], parent: Row): boolean {
  return references.some(reference => readParent(reference, parent) === null)
}

function fillParams({ link, target }: PlannedRelation, parent: Row): Row {
  try {
    return link.params.fill(reference => readParent(reference, parent)) as Row
  } catch (error) {
    throw new ResolverFailure(error, target.path)
  }
}

function validateEach(schema: Schema, values: readonly Row[]): Validation[] | Promise<Validation[]> {
  const checks = values.map(value => validate(schema, value))
  return checks.some(isThenable) ? Promise.all(checks) : (checks as Validation[])
}
