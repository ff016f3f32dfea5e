import type { CatalogColumn, Table } from '@rql/pg-model'
import { buildLinks } from './build-links.js'
import type { ChosenTable } from './choose-tables.js'
import { type Entity, type Field, fieldOf, type Key, type Link, tableLabel } from './entity.js'
import { camelCase, checkName, freeName, nounOf, pascalCase, upperFirst, wordsOf } from './names.js'

const SINGULAR_VERBS = ['get', 'create', 'upsert', 'update', 'delete']
const PLURAL_VERBS = ['list', 'count', 'aggregate', 'createMany', 'updateMany', 'deleteMany']

type Names = Pick<Entity, 'singular' | 'plural'>

/** Names the tables, their columns, their keys and their relations. */
export function buildEntities(tables: readonly ChosenTable[]): Entity[] {
  const contractNames = new Set<string>()
  const names = new Map<ChosenTable, Names>()
  const renamedFirst = tables.toSorted((a, b) => Number(!a.options.name) - Number(!b.options.name))
  for (const chosen of renamedFirst)
    names.set(chosen, claimNames(chosen, tables[0]?.table.schema, contractNames))

  const entities = new Map<Table, Entity & { readonly links: Map<string, Link> }>()
  for (const chosen of tables) {
    const named = { ...chosen, ...(names.get(chosen) as Names), fields: buildFields(chosen) }
    const group = chosen.options.group ?? camelCase(wordsOf(named.plural))
    entities.set(chosen.table, { ...named, group, ...buildKeys(named, contractNames), links: new Map() })
  }
  for (const entity of entities.values()) {
    for (const link of buildLinks(entity, entities)) entity.links.set(link.name, link)
  }
  return [...entities.values()]
}

function claimNames(
  { table, options }: ChosenTable,
  firstSchema: string | undefined,
  taken: Set<string>,
): Names {
  const noun = nounOf(options.name ?? table.name)
  const namesWith = (prefix: string, suffix: string): Names => ({
    singular: prefix + pascalCase(noun.singular) + suffix,
    plural: prefix + pascalCase(noun.plural) + suffix,
  })
  const clashes = (names: Names): boolean => contractNamesOf(names).some(name => taken.has(name))

  let names = namesWith('', '')
  if (clashes(names) && options.name !== undefined) {
    throw new Error(`${JSON.stringify(options.name)} cannot name ${tableLabel(table)}: the name is taken.`)
  }
  const prefix = table.schema === firstSchema ? '' : pascalCase(wordsOf(table.schema))
  for (let number = 1; clashes(names); number++) names = namesWith(prefix, number > 1 ? String(number) : '')
  for (const name of contractNamesOf(names)) taken.add(name)
  return names
}

function contractNamesOf({ singular, plural }: Names): string[] {
  return [...SINGULAR_VERBS.map(verb => verb + singular), ...PLURAL_VERBS.map(verb => verb + plural)]
}

function fieldName({ name }: CatalogColumn): string {
  const words = wordsOf(name)
  return words.length > 0 ? camelCase(words) : 'column'
}

function buildFields({ table, options }: ChosenTable): Map<string, Field> {
  const settings = new Map(Object.entries(options.columns ?? {}))
  const names = new Map<CatalogColumn, string>()
  const taken = new Set<string>()
  const isTaken = (name: string): boolean => taken.has(name)
  const natural = new Map(table.columns.map(column => [column, fieldName(column)]))
  const rank = (column: CatalogColumn): number => {
    if (settings.get(column.name)) return 0
    return natural.get(column) === column.name ? 1 : 2
  }

  for (const column of table.columns.toSorted((a, b) => rank(a) - rank(b))) {
    const renamed = settings.get(column.name)
    const name = renamed
      ? checkName(renamed, isTaken, `a column of ${tableLabel(table)}`)
      : freeName([natural.get(column) as string], isTaken)
    names.set(column, name)
    taken.add(name)
  }
  return new Map(
    table.columns.map(column => {
      const name = names.get(column) as string
      const hidden = settings.get(column.name) === false || options.include?.includes(column.name) === false
      return [name, { name, column, hidden }]
    }),
  )
}

function buildKeys(
  entity: Pick<Entity, 'table' | 'options' | 'singular' | 'fields'>,
  taken: Set<string>,
): Pick<Entity, 'primaryKey' | 'keys'> {
  const { table, options, singular } = entity
  const declared = options.primaryKey?.flatMap(name => table.columns.filter(column => column.name === name))
  const primaryColumns = declared ?? table.primaryKey
  const others = declared ? [table.primaryKey, ...table.uniqueKeys] : table.uniqueKeys

  let primaryKey: Key | undefined
  const keys: Key[] = []
  for (const columns of [primaryColumns, ...others]) {
    const fields = columns.map(column => fieldOf(entity, column))
    if (fields.length === 0 || fields.some(field => field.hidden)) continue
    if (columns === primaryColumns) {
      primaryKey = { contractName: `get${singular}`, fields }
      keys.push(primaryKey)
      continue
    }
    const by = fields.map(field => upperFirst(field.name)).join('And')
    const contractName = freeName([`get${singular}By${by}`], name => taken.has(name))
    taken.add(contractName)
    keys.push({ contractName, fields })
  }
  return { primaryKey, keys }
}
