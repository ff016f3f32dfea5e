import type { CodecOptions } from '@rql/pg-wire/values'

/** Your own reading and writing of one type, by its text. Arrays of the type and domains over it follow. */
export interface CustomCodec {
  /** Never sees NULL. Leave it out to keep the default reading. */
  decode?(text: string): unknown
  /** Never sees `null`. Leave it out to keep the default writing. */
  encode?(value: unknown): string
}

/** How values cross between JavaScript and PostgreSQL. */
export interface ValueOptions extends Pick<CodecOptions, 'int8' | 'timestamps'> {
  /** Codecs by type name as in `pg_type` (`int8`, `vector`, `shop.mood`) or by OID. */
  readonly codecs?: Readonly<Record<string | number, CustomCodec>> | undefined
}
