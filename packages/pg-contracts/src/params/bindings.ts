import { type ColumnType, toText } from '@rql/pg-model'
import type { Link } from '../entities/entity.js'
import { invalidParams, type Place } from './invalid-params.js'

/** Stands for a value in a compiled statement, so that the statement can serve other values. */
export type Slot = number

/** Where a part of a statement came from: a client's params, or the program's options. */
export interface Origin {
  readonly place: Place
  /** From the options. It may name hidden things, and its faults are not the client's to see. */
  readonly trusted?: boolean
  /** It chooses rows to change, so a part that says nothing is refused. */
  readonly strict?: boolean
}

export function within(origin: Origin, step: string | number): Origin {
  return { place: `${origin.place}.${step}`, trusted: origin.trusted, strict: origin.strict }
}

export function refuse({ place, trusted }: Origin, problem: string, reason?: string): never {
  throw trusted ? new TypeError(`The value at ${place} ${problem}.`) : invalidParams(place, problem, reason)
}

/** The values of one statement, and its shape: all that decides its text. */
export class Bindings {
  readonly context: unknown
  readonly values: (string | null)[] = []
  readonly origins: (Origin | undefined)[] = []
  /** The relations that the client's filters reach through. */
  readonly reached: { readonly link: Link; readonly origin: Origin }[] = []
  /** The client's lists whose items the statement itself casts, so that a failure names no parameter. */
  readonly castLists: Origin[] = []
  shape = ''
  conditions = 0

  constructor(context: unknown) {
    this.context = context
  }

  bindText(text: string | null, origin?: Origin): Slot {
    this.origins.push(origin)
    return this.values.push(text) - 1
  }

  bind(type: ColumnType, value: unknown, origin: Origin): Slot {
    return this.bindText(textOf(type, value, origin), origin)
  }
}

export function textOf(type: ColumnType, value: unknown, origin: Origin): string | null {
  if (value === undefined) refuse(origin, 'is undefined')
  return value === null ? null : toText(type, value, problem => refuse(origin, problem))
}
