import type {
  Atom,
  Collection,
  ContractName,
  FieldsOf,
  Get,
  KeysIn,
  OutputOf,
  ParamsOf,
  RelationParams,
  RelationsOf,
  RowOf,
  TargetOf,
  ValueIn,
} from './api.js'
import type { Ref } from './ref.js'
import type { QueryResult } from './result.js'

// Each type here takes what the caller wrote and gives what the caller should have written. They descend only
// as far as the caller did, so a call costs the same in a schema of two tables or of a thousand.

/** Nothing can be assigned to this, and the compiler's message shows why. */
export interface Mistake<Why extends string> {
  readonly mistake: Why
  readonly impossible: never
}

export type CheckedPayload<Api, Payload> = {
  readonly [Key in keyof Payload]: [Get<Payload[Key], 'contract'>] extends [infer Name]
    ? CheckedEntry<Api, Name, Payload[Key], Omit<Payload, Key>>
    : never
}

type CheckedEntry<Api, Name, Given, Others> =
  Name extends ContractName<Api>
    ? { readonly contract: Name } & QueryOf<Api, Name, Given, Others, 'contract'>
    : { readonly contract: ContractName<Api>; readonly params?: unknown; readonly select?: unknown }

/** While it completes, the editor infers nothing from the payload being typed, and chooses among these. */
export type Completable<Api, Payload> = [keyof Payload, keyof Api] extends [never, infer Names]
  ? { readonly [key: string]: AnyQuery<Api, Names> }
  : Payload

type AnyQuery<Api, Name> = Name extends unknown ? QueryToComplete<Api, Name> : never

// An interface's members are worked out on demand, which matters in a union of thousands.
interface QueryToComplete<Api, Name> {
  readonly contract: Name
  readonly params?: ParamsOf<Api, Name>
  readonly select: CheckedSelect<Api, RowOf<OutputOf<Api, Name>>, RelationsOf<Api, Name>, undefined, unknown>
}

/** Behind `infer` for the reason given at `Selected`. */
export type CheckedQuery<Api, Name, Given> = [Name] extends [infer Known]
  ? QueryOf<Api, Known, Given, unknown, never>
  : never

/** `Others` are the queries that a ref may name. */
type QueryOf<Api, Name, Given, Others, AlsoAllowed> = {
  readonly select: CheckedSelect<
    Api,
    RowOf<OutputOf<Api, Name>>,
    RelationsOf<Api, Name>,
    Get<Given, 'select'>,
    Others
  >
} & ParamsMember<ParamsOf<Api, Name>, CheckedValue<Api, ParamsOf<Api, Name>, Get<Given, 'params'>, Others>> &
  NoOthers<Given, 'select' | 'params' | AlsoAllowed, 'Not a part of a query'>

type ParamsMember<Wanted, Checked> =
  Record<never, never> extends Wanted ? { readonly params?: Checked } : { readonly params: Checked }

type NoOthers<Given, Allowed, Why extends string> = {
  readonly [Name in Exclude<keyof Given, Allowed>]: Mistake<Why>
}

interface AnySelect {
  readonly [name: string]: true | { readonly select: AnySelect; readonly params?: object }
}

type CheckedSelect<Api, Row, Relations, Given, Others> = unknown extends Row
  ? AnySelect
  : {
      readonly [Name in FieldsOf<Row> | keyof Relations]?: Name extends keyof Relations
        ? CheckedRelation<Api, Relations[Name], Get<Given, Name>, Others>
        : CheckedField<Api, RowOf<ValueIn<Row, Name>>, Get<Given, Name>>
    } & NoOthers<Given, FieldsOf<Row> | keyof Relations, 'No such field'> &
      NoUndefined<Given>

/** `{ id: wanted ? true : undefined }` would promise a field that may be missing. */
type NoUndefined<Given> = Given extends object
  ? { readonly [Name in keyof Given]: NonNullable<unknown> }
  : unknown

/** A part of what was given for a field or relation, when that is an object. */
type Part<Given, Key> = [Extract<Given, object>] extends [never]
  ? undefined
  : Get<Extract<Given, object>, Key>

type CheckedField<Api, Row, Given> = [FieldsOf<Row>] extends [never]
  ? true
  :
      | true
      | {
          readonly select: CheckedSelect<Api, Row, unknown, Part<Given, 'select'>, unknown>
        }

type CheckedRelation<Api, Relation, Given, Others> = {
  readonly select: CheckedSelect<
    Api,
    RowOf<OutputOf<Api, TargetOf<Relation>>>,
    RelationsOf<Api, TargetOf<Relation>>,
    Part<Given, 'select'>,
    Others
  >
  readonly params?: CheckedValue<Api, RelationParams<Api, Relation>, Part<Given, 'params'>, Others>
} & (Given extends object ? NoOthers<Given, 'select' | 'params', 'Not a part of a relation'> : unknown)

/** A param as it may be written: dates, bigints and sets also in their JSON forms. */
type Accepted<Wanted> = Wanted extends Date
  ? Wanted | string
  : Wanted extends bigint
    ? Wanted | `${Wanted}` | (bigint extends Wanted ? string | number : never)
    : Wanted extends Collection<infer Item>
      ? Wanted extends { length: infer Length }
        ? Wanted | (number extends Length ? ReadonlySet<Item> : never)
        : Collection<Accepted<Item>>
      : Wanted extends ReadonlyMap<unknown, infer Item>
        ? Wanted | { readonly [key: string]: Accepted<Item> }
        : Wanted

type CheckedValue<Api, Wanted, Given, Others> = [Given] extends [Atom | null | undefined]
  ? Accepted<Wanted>
  : // A value of the declared type itself needs no look inside, which might never end.
    [NonNullable<Wanted>] extends [Given]
    ? Accepted<Wanted>
    : CheckedAlternative<Api, Wanted, Given, Others>

type CheckedAlternative<Api, Wanted, Given, Others> =
  Given extends Ref<infer Path>
    ? CheckedRef<
        Wanted,
        Given,
        Path extends readonly [infer Key extends keyof Others, ...infer Steps]
          ? Follow<QueryResult<Api, Others[Key]>, Steps>
          : never
      >
    : Given extends Atom | null | undefined | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
      ? Accepted<Wanted>
      : unknown extends Wanted
        ? { readonly [Name in keyof Given]: CheckedValue<Api, unknown, Given[Name], Others> }
        : Given extends readonly unknown[]
          ? CheckedList<Api, Accepted<Wanted>, Given, Others>
          : CheckedObject<Api, Accepted<Wanted>, Given, Others>

type CheckedList<Api, Wanted, Given, Others> = Wanted extends readonly unknown[]
  ? number extends Wanted['length']
    ? { readonly [Index in keyof Given]: CheckedValue<Api, Wanted[number], Given[Index], Others> }
    : { readonly [Index in keyof Wanted]: CheckedValue<Api, Wanted[Index], Get<Given, Index>, Others> }
  : Wanted extends object
    ? Mistake<'Not a list'>
    : Wanted

type CheckedObject<Api, Wanted, Given, Others> = Wanted extends Atom | Collection<unknown> | null | undefined
  ? Wanted
  : {
      readonly [Name in keyof Wanted as string extends Name ? never : Name]: CheckedValue<
        Api,
        Wanted[Name],
        Get<Given, Name>,
        Others
      >
    } & {
      readonly [Name in Exclude<keyof Given, FieldsOf<Wanted>>]: string extends keyof Wanted
        ? CheckedValue<Api, Wanted[string & keyof Wanted], Given[Name], Others>
        : Given[Name] extends undefined
          ? undefined
          : Mistake<'No such param'>
    }

/** The server refuses a `null` that a param cannot take, so only the rest of the value's type must fit. */
type CheckedRef<Wanted, Given, Value> = [Value] extends [never]
  ? Mistake<'The ref names nothing that another query selects'>
  : unknown extends Value
    ? Given
    : [NonNullable<Value>] extends [Accepted<Wanted>]
      ? Given
      : Mistake<'The value of the ref does not fit this param'>

type Follow<Value, Steps> = unknown extends Value
  ? unknown
  : Steps extends readonly [infer Step, ...infer Rest]
    ? NonNullable<Value> extends readonly (infer Item)[]
      ? Step extends number | `${number}`
        ? Follow<Item, Rest>
        : never
      : Step extends KeysIn<Extract<Value, object>>
        ? Follow<ValueIn<Value, Step>, Rest>
        : never
    : Value
