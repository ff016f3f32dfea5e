import { loadBatches, loadGroups } from './batch.js'
import { ResolverFailure } from './failure.js'
import { fingerprint } from './identity.js'
import { getField, hasField, isThenable, type Row } from './objects.js'
import { paramsOf, type Validation, validate } from './params.js'
import type { PlanNode, PlannedRelation } from './plan.js'
import type { QueryRun } from './query-run.js'
import { readOnce } from './resolver-call.js'
import { invalidTemplate, type Reference, step } from './template.js'
import { onlyChecks, passes, propertySchemas, type Schema } from './zod-tree.js'

/** The distinct questions that a level's rows ask of a relation. */
interface Questions {
  /** One parent that asks each question. */
  readonly askers: readonly Row[]
  /** For each parent, the index of its question, or NONE. */
  readonly indexOf: readonly number[]
}

const NONE = -1

/** A relation's value for each parent, in order. */
export async function loadRelation(
  relation: PlannedRelation,
  owner: PlanNode,
  parents: readonly Row[],
  run: QueryRun,
): Promise<unknown[]> {
  const { askers, indexOf } = collectQuestions(relation, owner, parents)
  if (askers.length === 0) return parents.map(() => null)
  const clientParams = run.clientParams.get(relation)
  const clientBytes = clientParams ? fingerprint(clientParams).length : 0
  const answers =
    (await askByKey(relation, askers, clientBytes, run)) ?? (await ask(relation, askers, clientBytes, run))
  return indexOf.map(index => (index === NONE ? null : answers[index]))
}

/**
 * The usual batch, where parents differ only in a key: no params are built for each of them. Undefined when the
 * relation is of another kind, or when the schema does more than accept each key.
 */
function askByKey(
  relation: PlannedRelation,
  askers: readonly Row[],
  clientBytes: number,
  run: QueryRun,
): Promise<unknown[]> | undefined {
  const { target, link } = relation
  const { batch, contract, path } = target
  const part = batch && link.isPlainKey && contract.resolveBatch && link.templatedSchema()
  const [keySchema] = part ? propertySchemas(part, batch.param) : []
  if (!batch || !keySchema || !onlyChecks(keySchema)) return undefined

  const reference = link.params.references[0] as Reference
  const keys = askers.map(parent => readParent(reference, parent))
  if (!keys.every(key => passes(keySchema, key))) return undefined
  const load = async (): Promise<unknown[]> => {
    const sample = { ...fillParams(relation, askers[0] as Row), ...run.clientParams.get(relation) }
    const whole = paramsOf(await validate(contract.params, sample), [...path, 'params']) as Row
    const { [batch.param]: _, ...shared } = whole
    run.checkAlive()
    return (await loadGroups(target, batch, [{ shared, keys }], clientBytes, run))[0] as unknown[]
  }
  return load()
}

async function ask(
  relation: PlannedRelation,
  askers: readonly Row[],
  clientBytes: number,
  run: QueryRun,
): Promise<unknown[]> {
  const { target, link } = relation
  const clientParams = run.clientParams.get(relation)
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
  return calls.map(params => (params === undefined ? null : found[next++]))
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
  const indexOf: number[] = []
  const seen = new Map<unknown, number>()
  for (const parent of parents) {
    const question = questionOf(references, parent)
    let index = question === null ? NONE : seen.get(question)
    if (index === undefined) {
      index = askers.push(parent) - 1
      seen.set(question, index)
    }
    indexOf.push(index)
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
