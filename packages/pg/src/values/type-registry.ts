import { FormatCode, TypeOid } from '@rql/pg-wire'
import {
  arrayCodec,
  builtinType,
  type Codec,
  type CodecOptions,
  codecFor,
  type SessionSettings,
  type ValueDecoder,
} from '@rql/pg-wire/values'
import { withCustomCodec } from './custom-codec.js'
import { encoderOf, type ParameterEncoder } from './parameters.js'
import { lookUpTypes, type TypeInfo, type TypeLookup } from './type-lookup.js'
import { type CustomCodec, checkValueOptions, type ValueOptions } from './value-options.js'

const copyBytes: ValueDecoder = (bytes, start, end) => new Uint8Array(bytes.subarray(start, end))

/** The types of one connection: how to read each column and write each parameter. */
export class TypeRegistry {
  readonly #options: CodecOptions
  readonly #customCodecs: ReadonlyMap<string, CustomCodec>
  readonly #catalog = new Map<number, TypeInfo>()
  readonly #codecs = new Map<number, Codec>()

  /** `settings` is the connection's live map of ParameterStatus values. */
  constructor(options: ValueOptions = {}, settings?: SessionSettings) {
    checkValueOptions(options)
    this.#options = { int8: options.int8, timestamps: options.timestamps, settings }
    this.#customCodecs = new Map(Object.entries(options.codecs ?? {}))
  }

  /** The query that finds out about those of `oids` that are unknown, or `undefined` when none is. */
  lookup(oids: Iterable<number>): TypeLookup | undefined {
    let unknown: Set<number> | undefined
    for (const oid of oids) {
      if (oid === 0 || builtinType(oid) || this.#catalog.has(oid)) continue
      unknown ??= new Set()
      unknown.add(oid)
    }
    return unknown && lookUpTypes([...unknown], this.#catalog)
  }

  /** The format to ask for in Bind. */
  preferredFormat(oid: number): FormatCode {
    const { preferredFormat, decodeText, binary } = this.#codec(oid)
    // Where the two are the same bytes, the server makes text for less.
    return binary?.decode === decodeText ? FormatCode.text : FormatCode[preferredFormat]
  }

  /** A type that is unknown, or has no binary codec, reads as the server's text or as a copy of its bytes. */
  decoder(oid: number, format: FormatCode): ValueDecoder {
    const codec = this.#codec(oid)
    return format === FormatCode.text ? codec.decodeText : (codec.binary?.decode ?? copyBytes)
  }

  /** Without a `format`, each value goes in whichever is cheaper. */
  encoder(oid: number, format?: FormatCode): ParameterEncoder {
    return encoderOf(this.#codec(oid), format)
  }

  #codec(oid: number): Codec {
    const cached = this.#codecs.get(oid)
    if (cached) return cached
    const type = describeBuiltin(oid) ?? this.#catalog.get(oid)
    const base = this.#defaultCodec(oid, type)
    const names = type ? [`${oid}`, `${type.schema}.${type.name}`, type.name] : [`${oid}`]
    const custom = names.map(name => this.#customCodecs.get(name)).find(Boolean)
    const codec = custom ? withCustomCodec(base, custom, type?.name ?? `type ${oid}`) : base
    // An unknown type may yet be looked up.
    if (type) this.#codecs.set(oid, codec)
    return codec
  }

  #defaultCodec(oid: number, type: TypeInfo | undefined): Codec {
    switch (type?.shape.kind) {
      case 'array':
        return arrayCodec(this.#codec(type.shape.elementOid), type.shape.elementOid, type.shape.delimiter)
      case 'domain':
        return this.#codec(type.shape.baseOid)
      case 'enum':
        return codecFor(TypeOid.text)
      default:
        return codecFor(oid, this.#options)
    }
  }
}

function describeBuiltin(oid: number): TypeInfo | undefined {
  const type = builtinType(oid)
  if (!type) return undefined
  const { name, elementOid, delimiter } = type
  return {
    schema: 'pg_catalog',
    name,
    shape: elementOid ? { kind: 'array', elementOid, delimiter } : { kind: 'plain' },
  }
}
