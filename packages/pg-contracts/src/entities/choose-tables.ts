import type { Model, QualifiedName, Table } from '@rql/pg-model'
import { checkKnownOptions } from '../known-options.js'
import type { GenerateOptions, TableOptions } from '../options.js'
import { tableLabel } from './entity.js'

export interface ChosenTable {
  readonly table: Table
  readonly options: TableOptions
}

const TABLE_OPTIONS: Readonly<Record<keyof TableOptions, true>> = {
  name: true,
  group: true,
  include: true,
  columns: true,
  relations: true,
  primaryKey: true,
  write: true,
  where: true,
  preset: true,
  authorize: true,
  allowBypass: true,
}

/** Applies the options to the model. A name that matches nothing is an error: a typo must not expose data. */
export function chooseTables(model: Model, options: GenerateOptions, warnings: string[]): ChosenTable[] {
  const settings = new Map(Object.entries(options.tables ?? {}))
  const known = new Set(model.tables.flatMap(namesOf))
  for (const name of [...settings.keys(), ...(options.include ?? [])]) {
    if (!known.has(name)) {
      throw new Error(
        `The options name ${JSON.stringify(name)}, which is not a table or view of the chosen schemas.`,
      )
    }
  }

  const candidates = model.tables.flatMap((table): ChosenTable[] => {
    const matches = namesOf(table).map(name => settings.get(name))
    const included = !options.include || namesOf(table).some(name => options.include?.includes(name))
    if (!included || matches.includes(false)) return []
    const merged: TableOptions = Object.assign({}, ...matches)
    checkOptions(table, merged)
    return [{ table, options: merged }]
  })
  const restricted = new Set(candidates.filter(isRestricted).map(({ table }) => tableLabel(table)))

  return candidates.filter(({ table, options: { allowBypass } }) => {
    const label = tableLabel(table)
    if (table.columns.length === 0) {
      warnings.push(`The ${table.kind} ${label} is left out: it has no columns.`)
      return false
    }
    const bypass = bypassOf(table, restricted)
    if (bypass === undefined) return true
    warnings.push(
      allowBypass
        ? `The ${table.kind} ${label} is served although it bypasses ${bypass}.`
        : `The ${table.kind} ${label} is left out: it would bypass ${bypass}.`,
    )
    return allowBypass
  })
}

function namesOf({ schema, name }: QualifiedName): string[] {
  return [name, `${schema}.${name}`]
}

function isRestricted({ options }: ChosenTable): boolean {
  const hides = options.include !== undefined || Object.values(options.columns ?? {}).includes(false)
  return hides || options.where !== undefined || options.authorize !== undefined
}

function bypassOf(table: Table, restricted: ReadonlySet<string>): string | undefined {
  if (table.bypasses.length > 0) return `the row security of ${table.bypasses.map(tableLabel).join(', ')}`
  const sources = table.reads.map(tableLabel).filter(label => restricted.has(label))
  return sources.length > 0 ? `the options that restrict ${sources.join(', ')}` : undefined
}

function checkOptions(table: Table, options: TableOptions): void {
  checkKnownOptions(options, TABLE_OPTIONS, tableLabel(table))
  for (const name of [
    ...Object.keys(options.columns ?? {}),
    ...(options.include ?? []),
    ...(options.primaryKey ?? []),
  ]) {
    if (!table.columns.some(column => column.name === name)) {
      throw new Error(
        `The options of ${tableLabel(table)} name ${JSON.stringify(name)}, which is not one of its columns.`,
      )
    }
  }
}
