/** Reads the value in `bytes[start..end)`. The result never aliases `bytes`. SQL NULL is the caller's job. */
export type ValueDecoder<T = unknown> = (bytes: Uint8Array, start: number, end: number) => T

/**
 * One PostgreSQL type, in both formats and both directions. What does not fit the type is a
 * `ValueError`; text that is not UTF-8 is a `ProtocolError`.
 */
export interface Codec {
  /** The format that is cheaper to read, or that no session setting can change. */
  readonly preferredFormat: 'text' | 'binary'
  readonly decodeText: ValueDecoder
  /** A string is taken to be the type's text already, and passes unchanged. */
  readonly encodeText: (value: unknown) => string
  /** Absent when the type is known only by its text. */
  readonly binary?: BinaryCodec | undefined
  /** Set when one value may be a JavaScript array. An array of this type is then written with one dimension. */
  readonly takesArrays?: boolean | undefined
}

export interface BinaryCodec {
  readonly decode: ValueDecoder
  /** The result may be `value` itself when that is already the right bytes. */
  readonly encode: (value: unknown) => Uint8Array
  /** For a type of one size: lets an array write its elements in place. */
  readonly fixed?: FixedWidth | undefined
}

export interface FixedWidth {
  readonly size: number
  readonly write: (view: DataView, offset: number, value: unknown) => void
}

export interface CodecOptions {
  /** How int8 is read: an exact string (the default) or a `bigint`. */
  readonly int8?: 'string' | 'bigint' | undefined
  /** How timestamp and timestamptz are read: a `Date` (the default) or a string that keeps microseconds. */
  readonly timestamps?: 'date' | 'string' | undefined
  /** The session's reported settings, consulted only to read date text that is not in the ISO style. */
  readonly settings?: SessionSettings | undefined
}

/** A live view of what ParameterStatus has reported; a `Map` will do. */
export interface SessionSettings {
  get(name: string): string | undefined
}
