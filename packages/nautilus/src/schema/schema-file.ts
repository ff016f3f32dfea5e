import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { MAX_SCHEMA_BYTES, parseSchema, SCHEMA_TOO_LARGE, type Schema } from './schema.js'

/** Throws an error that lists every problem, one to a line. */
export async function readSchemaFile(path: string): Promise<Schema> {
  const bytes = await buffer(createReadStream(path, { end: MAX_SCHEMA_BYTES })).catch((cause: Error) => {
    throw new Error(`Cannot read the schema ${path}: ${cause.message}`, { cause })
  })
  if (bytes.length > MAX_SCHEMA_BYTES) throw new Error(`${SCHEMA_TOO_LARGE}, and ${path} is larger.`)
  const { schema, errors } = parseSchema(decode(bytes, path))
  if (!schema) throw new Error([`Schema validation error: ${path}`, ...errors].join('\n  '))
  return schema
}

function decode(bytes: Buffer, path: string): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch (cause) {
    const lines = encoding === 'utf-8' ? bytes.toString('latin1').split(/\r\n?|\n/) : []
    const index = lines.findIndex(line => !isUtf8(Buffer.from(line, 'latin1')))
    const place = index < 0 ? path : `Line ${index + 1} of ${path}`
    throw new Error(`${place} is neither UTF-8 nor UTF-16. Save the file as UTF-8.`, { cause })
  }
}

/** A schema starts with an ASCII character, so a zero byte beside it gives away an encoding with no mark. */
function encodingOf(bytes: Buffer): string {
  const head = bytes.toString('hex', 0, 4)
  if (/^(0000|....0000)/.test(head)) return 'utf-32'
  if (/^(fffe|..00)/.test(head)) return 'utf-16le'
  return /^(feff|00)/.test(head) ? 'utf-16be' : 'utf-8'
}
