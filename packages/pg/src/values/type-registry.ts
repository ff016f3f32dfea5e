import type { SessionSettings, ValueDecoder } from '@rql/pg-wire/values'
import type { ParameterEncoder } from './parameters.js'
import type { TypeLookup } from './type-lookup.js'
import type { ValueOptions } from './value-options.js'

/** The types of one connection: how to read each column and write each parameter. */
export class TypeRegistry {
  /** `settings` is the connection's live map of ParameterStatus values. */
  constructor(
    readonly options: ValueOptions = {},
    readonly settings?: SessionSettings,
  ) {}

  /** The query that finds out about those of `oids` that are unknown, or `undefined` when none is. */
  lookup(_oids: Iterable<number>): TypeLookup | undefined {
    return undefined
  }

  /** The format to ask for in Bind: 0 for text, 1 for binary. */
  preferredFormat(_oid: number): 0 | 1 {
    return 0
  }

  /** A type that is unknown, or has no binary codec, reads as the server's text or as a copy of its bytes. */
  decoder(_oid: number, _format: 0 | 1): ValueDecoder {
    return (bytes, start, end) => new TextDecoder().decode(bytes.subarray(start, end))
  }

  encoder(_oid: number): ParameterEncoder {
    return String
  }
}
