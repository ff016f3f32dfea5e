import type { Filter } from '@rql/pg-model'
import { type Entity, type Link, tableLabel } from '../entities/entity.js'
import { type Bindings, type Origin, refuse, within } from './bindings.js'
import {
  allOf,
  countConditions,
  eachEntry,
  isRecord,
  operandFilter,
  operatorFilter,
  refuseEmpty,
} from './operators.js'

/** Each is a subquery, and planning time grows faster than their number. */
const MAX_RELATION_FILTERS = 32
const QUANTIFIERS = ['some', 'none', 'every'] as const

type Translate = (name: string, value: unknown, origin: Origin) => Filter

/** Handles AND, OR and NOT, and leaves every other name to `translate`. */
export function logicalFilter(
  bindings: Bindings,
  object: unknown,
  origin: Origin,
  translate: Translate,
): Filter {
  return eachEntry(bindings, object, origin, (name, value, inner) => {
    if (name === 'NOT') return { kind: 'not', filter: logicalFilter(bindings, value, inner, translate) }
    if (name !== 'AND' && name !== 'OR') return translate(name, value, inner)
    if (!Array.isArray(value)) return refuse(inner, 'must be a list')
    if (value.length === 0 && name === 'AND' && inner.strict) refuseEmpty(inner)
    countConditions(bindings, value.length, inner)
    bindings.shape += '['
    const filters = value.map((item, index) => logicalFilter(bindings, item, within(inner, index), translate))
    bindings.shape += ']'
    return { kind: name === 'AND' ? 'and' : 'or', filters }
  })
}

export function whereFilter(bindings: Bindings, entity: Entity, where: unknown, origin: Origin): Filter {
  return logicalFilter(bindings, where, origin, (name, value, inner) => {
    const field = entity.fields.get(name)
    if (field && (inner.trusted || !field.hidden)) {
      return operandFilter(bindings, field.column, field.column.type, value, inner)
    }
    const link = entity.links.get(name)
    if (link && (inner.trusted || !link.hidden)) return relationFilter(bindings, link, value, inner)
    return refuseUnknown(inner)
  })
}

export function refuseUnknown(origin: Origin): never {
  return refuse(origin, 'names no field or relation', 'UNKNOWN_FIELD')
}

/** Fields and the values that they must equal. */
export function matchFilter(bindings: Bindings, entity: Entity, match: unknown, origin: Origin): Filter {
  return eachEntry(bindings, match, origin, (name, value, inner) => {
    const field = entity.fields.get(name)
    if (!field || field.hidden) return refuseUnknown(inner)
    return operatorFilter(bindings, field.column, field.column.type, 'eq', value, inner)
  })
}

/** The rows of a table that the program lets this caller reach. */
export function rowFilter(bindings: Bindings, entity: Entity): Filter | undefined {
  const { where } = entity.options
  if (!where) return undefined
  const origin = { place: `tables[${tableLabel(entity.table)}].where()`, trusted: true }
  bindings.shape += '#'
  return whereFilter(bindings, entity, where(bindings.context), origin)
}

function relationFilter(bindings: Bindings, link: Link, condition: unknown, origin: Origin): Filter {
  const { relation, target } = link
  const related = (kind: (typeof QUANTIFIERS)[number], where: unknown, inner: Origin): Filter => {
    if (!origin.trusted && bindings.reached.push({ link, origin }) > MAX_RELATION_FILTERS) {
      refuse(
        inner,
        `is past the limit of ${MAX_RELATION_FILTERS} filters through relations`,
        'FILTER_TOO_LARGE',
      )
    }
    // "Has some" and "has none" are conditions in themselves.
    const bare = kind !== 'every' && isRecord(where) && Object.keys(where).length === 0
    const filter = whereFilter(bindings, target, where, bare ? { ...inner, strict: false } : inner)
    return { kind, relation, filter, scope: origin.trusted ? undefined : rowFilter(bindings, target) }
  }

  const names = isRecord(condition) ? Object.keys(condition) : []
  if (!relation.toMany && !names.some(name => quantifiersOf(link).includes(name))) {
    if (names.length === 0 && origin.strict) refuseEmpty(origin)
    return related('some', condition, origin)
  }
  return eachEntry(bindings, condition, origin, (name, where, inner) => {
    const kind = QUANTIFIERS.find(quantifier => quantifier === name)
    return kind ? related(kind, where, inner) : refuse(inner, 'must be under some, none or every')
  })
}

/** A to-one relation also takes its target's filter directly, and there a field's name wins. */
export function quantifiersOf({ relation, target }: Link): readonly string[] {
  return QUANTIFIERS.filter(name => relation.toMany || !(target.fields.has(name) || target.links.has(name)))
}

/** The condition of a write, which has to depend on the row. */
export function writeFilter(bindings: Bindings, entity: Entity, where: unknown): Filter {
  const origin = { place: 'params.where', strict: true }
  const filter = whereFilter(bindings, entity, where, origin)
  return constantOf(filter) === true ? refuseEmpty(origin) : filter
}

function constantOf(filter: Filter): boolean | undefined {
  switch (filter.kind) {
    case 'and':
    case 'or': {
      const parts = filter.filters.map(constantOf)
      const decisive = filter.kind === 'or'
      if (parts.includes(decisive)) return decisive
      return parts.includes(undefined) ? undefined : !decisive
    }
    case 'not': {
      const inner = constantOf(filter.filter)
      return inner === undefined ? undefined : !inner
    }
    case 'every':
      return constantOf(filter.filter) === true ? true : undefined
    case 'some':
    case 'none':
      return constantOf(filter.filter) === false ? filter.kind === 'none' : undefined
    default:
      return undefined
  }
}

export function both(first: Filter, second: Filter | undefined): Filter {
  return second ? allOf([first, second]) : first
}
