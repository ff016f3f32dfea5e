import type { Transaction } from '@rql/pg'
import { compileCount } from '@rql/pg-model'
import { failure } from '../errors.js'
import type { Model } from '../models/model.js'
import { sendChunks } from '../query/chunks.js'
import { planGroups } from '../query/groups.js'
import { parsePage } from '../query/order.js'
import { planRead, type ReadPlan } from '../query/read-plan.js'
import { withRelated } from '../query/related.js'
import { cellText, dataAnswer, fetchRows, type Rows, writeCell } from '../query/rows.js'
import { invalidFilter, parseWhere, unwrapFilter } from '../query/where.js'
import type { JsonObject } from '../rpc/json.js'
import type { Answer } from '../rpc/output.js'
import { asObject, optionalInteger } from '../rpc/params.js'
import { type Context, databaseOf, modelOf, type QueryMethod } from './context.js'

export async function findMany(params: JsonObject, context: Context): Promise<Answer> {
  const plan = planRead(modelOf(params, context), argsOf(params))
  const chunkSize = Math.max(optionalInteger(params.chunkSize, 'chunkSize', 0) ?? Infinity, 1)
  const { sendPartial } = context
  if (!sendPartial || (plan.take ?? Infinity) <= chunkSize) return dataAnswer(await read(plan, context))
  return inSnapshot(context, transaction => sendChunks(transaction, plan, chunkSize, sendPartial))
}

export const findFirst = findOne(planFirst, { orThrow: false })
export const findFirstOrThrow = findOne(planFirst, { orThrow: true })
export const findUnique = findOne(planUnique, { orThrow: false })
export const findUniqueOrThrow = findOne(planUnique, { orThrow: true })

export async function count(params: JsonObject, context: Context): Promise<Answer> {
  const model = modelOf(params, context)
  const args = argsOf(params)
  const { take, skip } = parsePage(args)
  const statement = compileCount({ table: model.table, where: parseWhere(model, args.where), take, skip })
  const result = await fetchRows(databaseOf(context), statement)
  return out => out.write(`{"count":${cellText(result, 0, 0)}}`)
}

export async function groupBy(params: JsonObject, context: Context): Promise<Answer> {
  const { statement, cells, closing } = planGroups(modelOf(params, context), argsOf(params))
  const { bytes, offsets } = await fetchRows(databaseOf(context), statement)
  return out => {
    out.write('{"data":[')
    for (const [row, start] of offsets.entries()) {
      if (row > 0) out.write(',')
      let offset = start
      for (const { before, write } of cells) {
        out.write(before)
        offset = writeCell(out, write, bytes, offset)
      }
      out.write(closing)
    }
    out.write(']}')
  }
}

function argsOf(params: JsonObject): JsonObject {
  return asObject(params.args ?? {}, 'args')
}

function planFirst(model: Model, params: JsonObject): ReadPlan {
  return planRead(model, { ...argsOf(params), take: 1 })
}

function planUnique(model: Model, params: JsonObject): ReadPlan {
  const where = unwrapFilter(model, params.filter)
  if (Object.keys(where).length === 0) throw invalidFilter('findUnique needs a filter that is not empty')
  return planRead(model, { where, take: 1 })
}

function findOne(
  plan: (model: Model, params: JsonObject) => ReadPlan,
  { orThrow }: { orThrow: boolean },
): QueryMethod {
  return async (params, context) => {
    const model = modelOf(params, context)
    const rows = await read(plan(model, params), context)
    if (orThrow && rows.result.offsets.length === 0) {
      throw failure('RecordNotFound', `no ${model.name} matches the filter`)
    }
    return dataAnswer(rows)
  }
}

function read(plan: ReadPlan, context: Context): Promise<Rows> {
  if (plan.includes.length === 0) {
    return fetchRows(databaseOf(context), plan.statement).then(result => ({ result, cells: plan.fields }))
  }
  return inSnapshot(context, async transaction =>
    withRelated(transaction, plan, await fetchRows(transaction, plan.statement)),
  )
}

/** A read of several statements sees one state of the database, unless the client's transaction says otherwise. */
function inSnapshot<Result>(
  context: Context,
  work: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  if (context.transaction) return work(context.transaction)
  return context.pool.transaction(work, { isolation: 'repeatable read', readOnly: true })
}
