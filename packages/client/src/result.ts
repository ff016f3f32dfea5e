import type { Atom, Collection, Get, OutputOf, RelationsOf, TargetOf } from './api.js'

/** A value as it arrives in JSON. */
export type Json<Value> = unknown extends Value
  ? unknown
  : Value extends bigint | Date | Uint8Array
    ? string
    : Value extends Atom | null
      ? Value
      : Value extends readonly unknown[]
        ? number extends Value['length']
          ? Json<Value[number]>[]
          : { -readonly [Index in keyof Value]: Json<Value[Index]> }
        : Value extends ReadonlySet<infer Item>
          ? Json<Item>[]
          : Value extends ReadonlyMap<unknown, infer Item>
            ? { [key: string]: Json<Item> }
            : Value extends object
              ? { -readonly [Name in keyof Value]-?: Json<Get<Value, Name>> }
              : null

/**
 * What a contract gives for a select: exactly the selected fields, through relations, lists and nulls.
 * Until `Name` is inferred, the compiler would work this out for every contract that it might be; behind
 * `infer` it is merely unknown.
 */
export type Selected<Api, Name, Select> = [Name] extends [infer Known]
  ? Narrowed<Api, OutputOf<Api, Known>, RelationsOf<Api, Known>, Select>
  : never

type Narrowed<Api, Value, Relations, Select> = unknown extends Value
  ? unknown
  : Value extends Collection<infer Item>
    ? Narrowed<Api, Item, Relations, Select>[]
    : Value extends object
      ? {
          -readonly [Name in keyof Select]: Name extends keyof Relations
            ? Related<Api, TargetOf<Relations[Name]>, SelectIn<Select[Name]>>
            : NonNullable<Select[Name]> extends true
              ? Json<Get<Value, Name>>
              : Narrowed<Api, Get<Value, Name>, unknown, SelectIn<Select[Name]>>
        }
      : null

type SelectIn<Entry> = Get<NonNullable<Entry>, 'select'>

/** Whatever its target promises, a to-one relation is `null` for a parent without a key or a match. */
type Related<Api, Target, Select> =
  | Selected<Api, Target, Select>
  | (NonNullable<OutputOf<Api, Target>> extends Collection<unknown> ? never : null)

export type QueryResult<Api, Query> = Selected<Api, Get<Query, 'contract'>, Get<Query, 'select'>>

/** A query that failed is `null`. */
export type PayloadData<Api, Payload> = {
  -readonly [Key in keyof Payload]: QueryResult<Api, Payload[Key]> | null
}
