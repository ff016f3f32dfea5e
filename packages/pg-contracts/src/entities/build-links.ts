import type { CatalogRelation, Table } from '@rql/pg-model'
import { type Entity, fieldOf, type Key, type Link, tableLabel } from './entity.js'
import { camelCase, checkName, freeName, pascalCase, wordsOf } from './names.js'

/** An entity's relations to the tables that are served. Its own foreign keys are named first. */
export function buildLinks(source: Entity, entities: ReadonlyMap<Table, Entity>): Link[] {
  const place = `a relation of ${tableLabel(source.table)}`
  const settings = new Map(Object.entries(source.options.relations ?? {}))
  const taken = new Set(source.fields.keys())
  const isTaken = (name: string): boolean => taken.has(name)
  for (const [name, setting] of settings) {
    if (typeof setting === 'object') taken.add(checkName(name, isTaken, place))
  }

  const relations = source.table.relations
    .filter(relation => entities.has(relation.target))
    .toSorted((a, b) => Number(a.direction !== 'references') - Number(b.direction !== 'references'))
  const links = relations.map((relation): Link => {
    const target = entities.get(relation.target) as Entity
    const rivals = relations.filter(
      other => other.target === relation.target && other.direction === relation.direction,
    )
    const name = freeName(candidateNames(source, target, relation, rivals.length > 1), isTaken)
    taken.add(name)
    // Following a relation would reveal the values of its columns.
    const reveals = relation.on.some(
      pair => fieldOf(source, pair.source).hidden || fieldOf(target, pair.target).hidden,
    )
    const contractName =
      (relation.toMany ? undefined : keyOf(target, relation)?.contractName) ?? `list${target.plural}`
    return { name, relation, source, target, contractName, hidden: reveals || settings.get(name) === false }
  })

  for (const [name, setting] of settings) {
    if (typeof setting !== 'object' && !links.some(link => link.name === name)) {
      const names = links.map(link => link.name).join(', ') || 'none'
      throw new Error(`${JSON.stringify(name)} is not ${place}. Its relations are: ${names}.`)
    }
  }
  return links.map(link => {
    const renamed = settings.get(link.name)
    if (typeof renamed !== 'string') return link
    taken.add(checkName(renamed, isTaken, place))
    return { ...link, name: renamed }
  })
}

/** The key of `target` that a to-one relation's columns cover, the widest first. */
export function keyOf(target: Entity, relation: CatalogRelation): Key | undefined {
  return target.keys
    .filter(key => key.fields.every(field => relation.on.some(pair => pair.target === field.column)))
    .toSorted((a, b) => b.fields.length - a.fields.length)[0]
}

function candidateNames(
  source: Entity,
  target: Entity,
  relation: CatalogRelation,
  ambiguous: boolean,
): string[] {
  const outward = relation.direction === 'references'
  const columns = relation.on.map(pair =>
    wordsOf((outward ? fieldOf(source, pair.source) : fieldOf(target, pair.target)).name),
  )
  const stems = columns.map(words => (words.length > 1 && words.at(-1) === 'id' ? words.slice(0, -1) : words))
  const noun = wordsOf(relation.toMany ? target.plural : target.singular)

  const [stem = []] = stems
  if (outward && stems.length === 1 && stem.join() !== 'id')
    return [camelCase(stem), camelCase([...stem, ...noun])]
  const qualified = `${camelCase(noun)}By${stems.map(pascalCase).join('And')}`
  return ambiguous ? [qualified] : [camelCase(noun), qualified]
}
