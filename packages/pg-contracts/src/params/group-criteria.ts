import { RqlError } from '@rql/core'
import type { Column, Expression, Order } from '@rql/pg-model'
import { type Aggregates, COUNT, type Measure } from '../entities/aggregates.js'
import type { Entity } from '../entities/entity.js'
import { type Bindings, type Origin, refuse, within } from './bindings.js'
import { type Criteria, filtersOf, orderEntries, type Params } from './criteria.js'
import { eachEntry, isRecord, operandFilter } from './operators.js'
import { logicalFilter, refuseUnknown } from './where.js'

/** `selected` is what the statement returns: each plain column among it must be grouped by. */
export function groupCriteria(
  bindings: Bindings,
  entity: Entity,
  { groups, measures }: Aggregates,
  selected: readonly Expression[],
  params: Params,
  origin: Origin,
): Criteria {
  const { by = [], take, skip } = params as { by?: string[]; take?: number; skip?: number }
  const groupBy = [...new Set(by)].map(
    name => groups.get(name)?.column ?? refuseUnknown(within(origin, 'by')),
  )
  for (const [name, { column }] of groups) {
    if (!selected.includes(column) || groupBy.includes(column)) continue
    const message = `"${name}" can be selected only when it is listed in "by".`
    throw new RqlError('INVALID_SELECT', message, { path: [name], reason: 'NOT_GROUPED' })
  }
  const grouped = (name: string, inner: Origin): Column => {
    const column = groups.get(name)?.column ?? refuseUnknown(inner)
    return groupBy.includes(column) ? column : refuse(inner, 'is not listed in "by"', 'NOT_GROUPED')
  }
  const measure = (aggregate: string, name: string, inner: Origin): Measure =>
    measures.get(aggregate)?.get(name) ?? refuseUnknown(inner)

  const filters = filtersOf(bindings, entity, params, origin)
  bindings.shape += `by ${[...new Set(by)]};`
  const having =
    params.having === undefined
      ? undefined
      : logicalFilter(bindings, params.having, within(origin, 'having'), (name, value, inner) => {
          if (name === 'count') return operandFilter(bindings, COUNT.expression, COUNT.type, value, inner)
          if (!measures.has(name)) {
            const column = grouped(name, inner)
            return operandFilter(bindings, column, column.type, value, inner)
          }
          return eachEntry(bindings, value, inner, (field, condition, innermost) => {
            const { expression, type } = measure(name, field, innermost)
            return operandFilter(bindings, expression, type, condition, innermost)
          })
        })

  const order = new Map<Expression, Order>()
  const sortOn = (by: Expression, label: string, direction: unknown, inner: Origin): void => {
    if (direction !== 'asc' && direction !== 'desc') refuse(inner, 'must be "asc" or "desc"')
    if (order.has(by)) return
    bindings.shape += `order ${label} ${direction};`
    order.set(by, { by, descending: direction === 'desc' })
  }
  for (const [name, value] of orderEntries(params.orderBy)) {
    const inner = within(within(origin, 'orderBy'), name)
    if (!measures.has(name))
      sortOn(name === 'count' ? COUNT.expression : grouped(name, inner), name, value, inner)
    else if (!isRecord(value)) refuse(inner, 'must be an object of fields and directions')
    else {
      for (const [field, direction] of Object.entries(value)) {
        const innermost = within(inner, field)
        sortOn(measure(name, field, innermost).expression, `${name}.${field}`, direction, innermost)
      }
    }
  }
  const orderBy = [...order.values(), ...groupBy.filter(column => !order.has(column)).map(by => ({ by }))]
  return { filters, groupBy, having, orderBy, take, skip }
}
