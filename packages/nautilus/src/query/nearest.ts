import type { Order } from '@rql/pg-model'
import type { Model } from '../models/model.js'
import type { JsonObject } from '../rpc/json.js'
import { asArray, asObject, asString, invalidParams, isAbsent } from '../rpc/params.js'
import { isVector } from '../values/extension-types.js'
import { parsePage } from './order.js'

const OPERATORS = new Map<unknown, NonNullable<Order['distance']>['operator']>([
  ['l2', '<->'],
  ['innerProduct', '<#>'],
  ['cosine', '<=>'],
])

/** `args.nearest`, as the order that goes ahead of any other. */
export function parseNearest(model: Model, args: JsonObject): Order[] {
  if (isAbsent(args.nearest)) return []
  const nearest = asObject(args.nearest, 'nearest')
  const field = model.findField(asString(nearest.field, 'nearest.field'))
  if (!field || !isVector(field.column.type)) {
    throw invalidParams(`nearest.field must name a Vector field of model ${model.name}`)
  }
  const operator = OPERATORS.get(nearest.metric)
  if (!operator) throw invalidParams(`nearest.metric must be one of ${[...OPERATORS.keys()].join(', ')}`)
  const { take, backward } = parsePage(args)
  if (!take || backward) throw invalidParams('nearest needs a positive take')
  if (!isAbsent(args.cursor) || (Array.isArray(args.distinct) && args.distinct.length > 0)) {
    throw invalidParams('nearest cannot go with cursor or distinct')
  }
  const from = field.encode(asArray(nearest.query, 'nearest.query'))
  return [{ by: field.column, distance: { operator, from } }]
}
