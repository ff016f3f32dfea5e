/**
 * An API as the client sees it: contracts by name, each with `params`, `output` and perhaps `relations`.
 * `rql types` writes that form. An engine's type is read into it structurally, so nothing is imported.
 */
export type ApiOf<Source> = Indexed<
  Source extends { readonly contracts: readonly unknown[] } ? ByName<Source['contracts'][number]> : Source
>

type ByName<Contracts> = { [Contract in Contracts as NameOf<Contract>]: FromZod<Contract> }

type NameOf<Contract> = Get<Contract, 'name'> & string

/** The compiler remembers `keyof` for this kind of type. For others it lists every contract each time. */
type Indexed<Api> = { [Name in keyof Api]: Api[Name] }

interface FromZod<Contract> {
  params: Contract extends { params: { _zod: { input: infer Params } } } ? Params : unknown
  output: Contract extends { output: { _zod: { output: infer Output } } } ? Output : unknown
  relations: Contract extends { relations?: infer Relations } ? NonNullable<Relations> : unknown
}

/** Any contract, with any params and select. */
export type UntypedApi = Record<string, { params: unknown; output: unknown }>

export type ContractName<Api> = keyof Api & string

/** A member that may be absent. */
export type Get<Holder, Key> = Key extends keyof Holder ? Holder[Key] : undefined

export type ParamsOf<Api, Name> = Get<Get<Api, Name>, 'params'>
export type OutputOf<Api, Name> = Get<Get<Api, Name>, 'output'>

export type RelationsOf<Api, Name> =
  Get<Api, Name> extends { relations: infer Relations } ? Relations : Record<never, never>

export type TargetOf<Relation> = Get<Relation, 'contractName'>

/** The target's params that a relation opens to clients. */
export type RelationParams<Api, Relation> = Relation extends { clientParams: readonly (infer Open)[] }
  ? unknown extends ParamsOf<Api, TargetOf<Relation>>
    ? { [Name in Open & string]?: unknown }
    : { [Name in Open & string]?: ValueIn<ParamsOf<Api, TargetOf<Relation>>, Name> }
  : never

/** The member of any alternative that has it. */
export type ValueIn<Union, Key> = Union extends unknown
  ? Key extends keyof Union
    ? Union[Key]
    : never
  : never

export type KeysIn<Union> = Union extends unknown ? keyof Union : never

export type Collection<Item> = readonly Item[] | ReadonlySet<Item>

/** What JSON carries as one value, though it is an object to TypeScript. */
export type Atom = string | number | boolean | bigint | Date | Uint8Array

/** The objects in a value, beneath any lists and nulls. */
export type RowOf<Value> = unknown extends Value
  ? unknown
  : Value extends Atom | ReadonlyMap<unknown, unknown>
    ? never
    : Value extends Collection<infer Item>
      ? ItemRowOf<Item>
      : Extract<Value, object>

// Two levels of lists, since a recursive JSON type would never end.
type ItemRowOf<Item> = Exclude<
  Extract<Item extends Collection<infer Inner> ? Inner : Item, object>,
  Atom | Collection<unknown> | ReadonlyMap<unknown, unknown>
>

/** The declared names of a row, without the `string` of an index signature. */
export type FieldsOf<Row> = Row extends unknown
  ? keyof { [Name in keyof Row as string extends Name ? never : Name]: true }
  : never
