import { isUtf8 } from 'node:buffer'
import { type BackendMessage, FormatCode, type FrontendMessage, type NoticeFields } from '@rql/pg-wire'
import { builtinType, type Codec, codecFor } from '@rql/pg-wire/values'
import type { ValueType } from './events.js'
import { HIDDEN, hidePasswordsInSql, hideQuotedToken, hideScramProof, mentionsPassword } from './secrets.js'

export type Field = string | number | boolean | null | readonly Field[] | Fields
export type Fields = { readonly [name: string]: Field }

type Message = FrontendMessage | BackendMessage

const UNKNOWN_TYPE: ValueType = { typeOid: 0, format: FormatCode.text }
/** A larger value is only going to be cut, so it is not decoded. */
const MAX_DECODED_VALUE = 65_536

/** Turns messages into plain data to show: decoded, shortened, and without secrets. */
export class FieldReader {
  readonly #showSecrets: boolean
  readonly #maxLength: number
  readonly #codecs = new Map<number, Codec>()

  constructor(showSecrets: boolean, maxLength: number) {
    this.#showSecrets = showSecrets
    this.#maxLength = maxLength
  }

  fieldsOf(message: Message, types: readonly ValueType[] = [], sensitive = false): Fields {
    switch (message.type) {
      case 'StartupMessage':
        return { version: version(message.protocolVersion), parameters: this.#parameters(message.parameters) }
      case 'NegotiateProtocolVersion':
        return {
          version: version(message.protocolVersion),
          unrecognizedOptions: this.#plain(message.unrecognizedOptions),
        }
      case 'BackendKeyData':
      case 'CancelRequest':
        return { processId: message.processId, secretKey: this.#secret(this.#hex(message.secretKey)) }
      case 'PasswordMessage':
        return { password: this.#secret(this.#text(message.password)) }
      case 'SASLInitialResponse':
        return { mechanism: this.#text(message.mechanism), data: message.data && this.#sasl(message.data) }
      case 'SASLResponse':
      case 'AuthenticationSASLContinue':
      case 'AuthenticationSASLFinal':
        return { data: this.#sasl(message.data) }
      case 'GSSResponse':
      case 'AuthenticationGSSContinue':
        return { data: this.#secret(this.#hex(message.data)) }
      case 'AuthenticationMD5Password':
        return { salt: this.#hex(message.salt) }
      case 'Query':
        return { sql: this.#sql(message.sql) }
      case 'Parse':
        return {
          statement: this.#text(message.statement),
          sql: this.#sql(message.sql),
          parameterTypes: message.parameterTypes.map(typeName),
        }
      case 'ParameterDescription':
        return { parameterTypes: message.parameterTypes.map(typeName) }
      case 'Bind':
        return {
          portal: this.#text(message.portal),
          statement: this.#text(message.statement),
          parameterFormats: message.parameterFormats.map(formatName),
          parameters: this.#values(message.parameters, types),
          resultFormats: message.resultFormats.map(formatName),
        }
      case 'RowDescription':
        return {
          fields: message.fields.map(({ name, typeOid, format, tableOid, columnNumber, typeModifier }) => ({
            name: this.#text(name),
            type: typeName(typeOid),
            format: formatName(format),
            ...(typeModifier !== -1 && { typeModifier }),
            ...(tableOid !== 0 && { tableOid, columnNumber }),
          })),
        }
      case 'DataRow':
        return { values: this.#values(message.values, types) }
      case 'CopyInResponse':
      case 'CopyOutResponse':
      case 'CopyBothResponse':
        return { format: formatName(message.format), columns: message.columnFormats.length }
      case 'CopyData':
        return { size: message.data.length, data: this.#textOrHex(message.data) }
      case 'ErrorResponse':
      case 'NoticeResponse':
        return this.#report(message.fields, sensitive)
      default: {
        const { type: _type, ...fields } = message
        return this.#plain(fields) as Fields
      }
    }
  }

  /** The bytes of a message that could not be decoded. */
  undecoded(bytes: Uint8Array, size: number, sensitive: boolean): string {
    const shown = view(bytes).toString('latin1', 0, Math.min(bytes.length, this.#maxLength))
    return sensitive || mentionsPassword(shown)
      ? this.#secret(this.#hex(bytes, size))
      : this.#hex(bytes, size)
  }

  #hex(bytes: Uint8Array, size = bytes.length): string {
    const shown = Math.min(bytes.length, Math.ceil(this.#maxLength / 2))
    return `\\x${view(bytes).toString('hex', 0, shown)}${shown < size ? `… (${size} bytes)` : ''}`
  }

  #text(text: string, limit = this.#maxLength): string {
    return text.length > limit ? `${cut(text, limit)}… (${Buffer.byteLength(text)} bytes)` : text
  }

  /** Statements and reports are what one came to read, so they get ten times the room of a value. */
  #sql(sql: string): string {
    return this.#text(this.#showSecrets ? sql : hidePasswordsInSql(sql), this.#maxLength * 10)
  }

  #report({ unrecognized, ...known }: NoticeFields, sensitive: boolean): Fields {
    const fields = { ...known, ...unrecognized }
    if (sensitive && !this.#showSecrets) fields.message &&= hideQuotedToken(fields.message)
    if (fields.severityNonLocalized === fields.severity) delete fields.severityNonLocalized
    return Object.fromEntries(Object.entries(fields).map(([name, text]) => [name, this.#sql(text)]))
  }

  #secret(shown: string): string {
    return this.#showSecrets ? shown : HIDDEN
  }

  #sasl(data: Uint8Array): string {
    const text = view(data).toString('latin1')
    return this.#text(this.#showSecrets ? text : hideScramProof(text), this.#maxLength * 10)
  }

  #parameters(parameters: Readonly<Record<string, string>>): Fields {
    return Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => {
        const isSecret = mentionsPassword(name) || (name === 'options' && mentionsPassword(value))
        return [this.#text(name), isSecret ? this.#secret(this.#text(value)) : this.#text(value)]
      }),
    )
  }

  #values(values: readonly (Uint8Array | null)[], types: readonly ValueType[]): Field[] {
    return values.map((bytes, index) => bytes && this.#value(bytes, types[index] ?? UNKNOWN_TYPE))
  }

  #value(bytes: Uint8Array, { typeOid, format }: ValueType): Field {
    const isText = format === FormatCode.text
    const codec = this.#codec(typeOid)
    const decode = isText ? codec?.decodeText : codec?.binary?.decode
    if (!codec || !decode || bytes.length > MAX_DECODED_VALUE) return this.#textOrHex(bytes)
    try {
      const value = decode(bytes, 0, bytes.length)
      const isJson = codec.takesArrays && !builtinType(typeOid)?.elementOid
      // JSON is shown as it was sent, since parsing it rounds its numbers.
      if (isJson) return this.#textOrHex(bytes[0] === 1 ? bytes.subarray(1) : bytes)
      if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number
      if (isText) return this.#text(view(bytes).toString())
      return value instanceof Uint8Array ? this.#hex(value) : this.#text(codec.encodeText(value))
    } catch {
      return this.#textOrHex(bytes)
    }
  }

  #codec(oid: number): Codec | undefined {
    if (!this.#codecs.has(oid) && builtinType(oid))
      this.#codecs.set(oid, codecFor(oid, { timestamps: 'string' }))
    return this.#codecs.get(oid)
  }

  #textOrHex(bytes: Uint8Array): string {
    let end = Math.min(bytes.length, this.#maxLength)
    while (end > 0 && end < bytes.length && ((bytes[end] as number) & 0xc0) === 0x80) end--
    const start = view(bytes).subarray(0, end)
    const text = start.toString()
    if (!isUtf8(start) || text.includes('\0') || (end === 0 && bytes.length > 0)) return this.#hex(bytes)
    return end < bytes.length ? `${text}… (${bytes.length} bytes)` : text
  }

  #plain(value: unknown): Field {
    if (typeof value === 'string') return this.#text(value)
    if (value instanceof Uint8Array) return this.#textOrHex(value)
    if (Array.isArray(value)) return value.map(item => this.#plain(item))
    if (typeof value !== 'object' || value === null) return value as Field
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, this.#plain(item)]))
  }
}

/** Never between the halves of a surrogate pair. */
export function cut(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, '')
}

function view(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}

function version(code: number): string {
  return `${code >>> 16}.${code & 0xffff}`
}

function formatName(format: FormatCode): string {
  return format === FormatCode.text ? 'text' : 'binary'
}

function typeName(oid: number): string | number {
  return builtinType(oid)?.name.replace(/^_(.*)/, '$1[]') ?? oid
}
