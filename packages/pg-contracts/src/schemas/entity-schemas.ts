import { z } from 'zod'
import { type Aggregates, COUNT } from '../entities/aggregates.js'
import {
  type Entity,
  type Field,
  type Key,
  type Link,
  visibleFields,
  visibleLinks,
} from '../entities/entity.js'
import { CURSOR_FIELD } from '../params/cursor.js'
import { isRecord } from '../params/operators.js'
import { quantifiersOf } from '../params/where.js'
import { ValueSchemaCache } from './value-schemas.js'

type Shape = Record<string, z.ZodType>

const DIRECTION = z.enum(['asc', 'desc'])
const TAKE = z.int().min(0).optional().describe('At most this many rows. On a relation, for each parent.')
const SKIP = z.int().min(0).optional().describe('Leaves out this many rows first.')
const AFTER = z.string().optional().describe(`Starts after the row that has this ${CURSOR_FIELD}.`)
const CURSOR = z.string().describe('Pass it as `after`, with the same `orderBy`, for the rows that follow.')
const ANY_OBJECT = z.looseObject({})
export const COUNT_OUTPUT = z.object({ count: z.int() })

/** The schemas of one table's contracts. Params are lazy inside, so a large database starts quickly. */
export interface EntitySchemas {
  readonly row: z.ZodType
  readonly listedRows: z.ZodType
  readonly where: z.ZodType
  readonly match: z.ZodType
  readonly listParams: z.ZodType
  readonly create: z.ZodType
  readonly update: z.ZodType
}

export class Schemas {
  readonly #values = new ValueSchemaCache()
  readonly #entities = new Map<Entity, EntitySchemas>()

  of(entity: Entity): EntitySchemas {
    const schemas = this.#entities.get(entity) ?? this.#build(entity)
    this.#entities.set(entity, schemas)
    return schemas
  }

  keyParams({ fields }: Key, others: Shape = {}): z.ZodType {
    return strictObject({
      ...shapeOf(fields, ({ column }) => this.#values.ofColumn(column).input),
      ...others,
    })
  }

  groupRows({ groups, measures }: Aggregates): z.ZodType {
    const shape: Shape = {}
    for (const [name, field] of groups) shape[name] = this.#output(field)
    shape.count = COUNT_OUTPUT.shape.count
    for (const [aggregate, byField] of measures) {
      shape[aggregate] = z.lazy(() =>
        z.object(mapShape(byField, ({ type }) => this.#values.of(type).nullableOutput)),
      )
    }
    return z.array(z.object(shape))
  }

  groupParams(entity: Entity, { groups, measures }: Aggregates): z.ZodType {
    const { where, match } = this.of(entity)
    const having = logical(`${entity.singular}Having`, () => ({
      ...mapShape(groups, ({ column }) => this.#values.ofColumn(column).filter),
      count: this.#values.of(COUNT.type).filter,
      ...mapShape(measures, byField =>
        strictObject(mapShape(byField, ({ type }) => this.#values.of(type).filter)).optional(),
      ),
    }))
    const names = [...groups.keys(), 'count', ...measures.keys()]
    return z.strictObject({
      where: where.optional(),
      match,
      by: z.lazy(() => z.array(z.enum([...groups.keys()]))).optional(),
      having: having.optional(),
      orderBy: orderBy(`${entity.singular}GroupOrder`, names, () =>
        z.union([DIRECTION, z.record(z.string(), DIRECTION)]),
      ),
      take: TAKE,
      skip: SKIP,
    })
  }

  #build(entity: Entity): EntitySchemas {
    const { singular } = entity
    const fields = visibleFields(entity)
    const writable = fields.filter(({ column }) => column.writable)
    const outputs = shapeOf(fields, field => this.#output(field))
    const where = logical(`${singular}Where`, () => ({
      ...shapeOf(fields, ({ column }) => this.#values.ofColumn(column).filter),
      ...shapeOf(visibleLinks(entity), link => this.#relationFilter(link)),
    }))
    const match = lazyObject(`${singular}Match`, () =>
      shapeOf(fields, ({ column }) => this.#values.ofColumn(column).optionalInput),
    )
      .optional()
      .describe(
        'Fields and the values that they must equal. Relations use it, which leaves `where` to clients.',
      )
    const sortable = fields.map(field => field.name)
    return {
      row: z.object(outputs).meta({ title: singular }),
      listedRows: z.array(z.object({ ...outputs, [CURSOR_FIELD]: CURSOR })),
      where,
      match,
      listParams: z.strictObject({
        where: where.optional(),
        match,
        orderBy: orderBy(`${singular}Order`, sortable, () => DIRECTION),
        take: TAKE,
        skip: SKIP,
        after: AFTER,
      }),
      create: lazyObject(`${singular}Create`, () =>
        shapeOf(writable, field => this.#input(field, !field.column.hasDefault && !entity.options.preset)),
      ),
      update: lazyObject(`${singular}Update`, () => shapeOf(writable, field => this.#input(field, false))),
    }
  }

  #output({ column }: Field): z.ZodType {
    const { output, nullableOutput } = this.#values.ofColumn(column)
    const schema = column.nullable ? nullableOutput : output
    return column.description ? schema.describe(column.description) : schema
  }

  #input({ column }: Field, required: boolean): z.ZodType {
    const { input, optionalInput, nullishInput } = this.#values.ofColumn(column)
    const schema = column.nullable ? nullishInput : required ? input : optionalInput
    return column.description ? schema.describe(column.description) : schema
  }

  #relationFilter(link: Link): z.ZodType {
    // The pipe keeps a plain conversion to JSON Schema from walking every table that can be reached.
    const where = ANY_OBJECT.pipe(
      z.lazy(() => this.of(link.target).where) as z.ZodType<unknown, Record<string, unknown>>,
    )
    const quantifiers = quantifiersOf(link)
    const quantified = z.strictObject(Object.fromEntries(quantifiers.map(name => [name, where.optional()])))
    const schema = link.relation.toMany
      ? quantified
      : z.union([quantified.check(endOnIssue), where.check(endOnIssue)], {
          error({ input, errors }) {
            const isQuantified = isRecord(input) && quantifiers.some(name => Object.hasOwn(input, name))
            const [issue] = errors[isQuantified ? 0 : 1] ?? []
            return issue && [issue.path.join('.'), issue.message].filter(Boolean).join(': ')
          },
        })
    return schema.optional().meta({ requiresContract: link.contractName })
  }
}

/** A union reports whichever option has only mild issues, such as an unknown key, even if it is not the one meant. */
function endOnIssue({ issues }: z.core.ParsePayload): void {
  for (const issue of issues) Object.assign(issue, { continue: false })
}

function shapeOf<Item extends { name: string }>(
  items: readonly Item[],
  schemaOf: (item: Item) => z.ZodType,
): Shape {
  return Object.fromEntries(items.map(item => [item.name, schemaOf(item)]))
}

function mapShape<Item>(items: ReadonlyMap<string, Item>, schemaOf: (item: Item) => z.ZodType): Shape {
  return Object.fromEntries([...items].map(([name, item]) => [name, schemaOf(item)]))
}

/** zod reads inherited properties too, and would find a value for a column called `constructor`. */
function strictObject(shape: Shape): z.ZodType {
  const schema = z.strictObject(shape)
  if (!Object.keys(shape).some(name => name in Object.prototype)) return schema
  return z.preprocess(value => (isRecord(value) ? Object.assign(Object.create(null), value) : value), schema)
}

function lazyObject(title: string, shape: () => Shape): z.ZodType {
  return z.lazy(() => strictObject(shape())).meta({ title })
}

function logical(title: string, conditions: () => Shape): z.ZodType {
  const self: z.ZodType = lazyObject(title, () => ({
    ...conditions(),
    AND: z.array(self).optional(),
    OR: z.array(self).optional(),
    NOT: self.optional(),
  }))
  return self
}

function orderBy(title: string, names: readonly string[], direction: () => z.ZodType): z.ZodType {
  return z
    .lazy(() => {
      // A record keeps its keys in the order written, where an object would put them in the schema's.
      const item = z.partialRecord(z.enum(names), direction()).meta({ title })
      return z.union([z.array(item), item])
    })
    .optional()
}
