import { createReadStream } from 'node:fs'
import type { ResponseError } from '@rql/core'
import { Command, InvalidArgumentError, Option } from 'commander'
import { messageOf, printProblem } from '../command-line.js'
import { indentJson } from '../indent-json.js'
import { type Answer, headerOption, parseHeaders, readAll, routeUrl, send, unexpected } from '../remote.js'

const MAX_PAYLOAD_MIB = 16

interface QueryFlags {
  readonly url: string
  readonly header?: readonly string[]
  readonly atomic?: boolean
  readonly explain?: boolean
  readonly charset?: string
}

const EXAMPLES = `
Examples:
  rql query albums.json --url http://127.0.0.1:4000
  echo '{"n":{"contract":"countAlbums","select":{"count":true}}}' | rql query

The exit status is 1 when the answer has errors.`

export function queryCommand(): Command {
  return new Command('query')
    .description('send a JSON payload to an RQL server and print the answer')
    .argument('[file]', 'the payload (default, or "-": standard input)')
    .addOption(
      new Option('--url <url>', 'where the RQL routes are mounted')
        .env('RQL_URL')
        .default('http://127.0.0.1:4000'),
    )
    .addOption(headerOption())
    .option('--atomic', 'run the payload in one transaction')
    .option('--explain', 'show the plan and run nothing')
    .option('--charset <name>', 'for a file in neither UTF-8 nor UTF-16, such as windows-1252', parseCharset)
    .addHelpText('after', EXAMPLES)
    .action(runQuery)
}

async function runQuery(file: string | undefined, flags: QueryFlags): Promise<void> {
  const url = routeUrl(flags.url, '/data')
  if (flags.atomic) url.searchParams.set('atomic', '1')
  if (flags.explain) url.searchParams.set('explain', '1')
  const headers = parseHeaders(flags.header ?? [])
  headers.set('Content-Type', `application/json${flags.charset ? `; charset=${flags.charset}` : ''}`)

  // The bytes go as they are. The server decodes them, and refuses what parsing here would lose in silence.
  const answer = await send(url, { method: 'POST', headers, body: await readPayload(file) })
  const [first, ...others] = errorsOf(answer)
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') fail(`Could not write the answer: ${error.message}`)
  })
  process.stdout.write(`${indentJson(answer.text)}\n`)
  if (first) fail(describe(first) + (others.length > 0 ? ` (and ${others.length} more)` : ''))
}

/** Not by throwing, which exits before a long answer has been written. */
function fail(message: string): void {
  printProblem(message)
  process.exitCode = 1
}

async function readPayload(file: string | undefined): Promise<Buffer> {
  if (file === undefined && process.stdin.isTTY) throw new Error('Name a file, or pipe a payload in.')
  const path = file === '-' ? undefined : file
  try {
    return await readAll(path === undefined ? process.stdin : createReadStream(path), MAX_PAYLOAD_MIB)
  } catch (cause) {
    throw new Error(`Could not read ${path ?? 'standard input'}: ${messageOf(cause)}`, { cause })
  }
}

function errorsOf(answer: Answer): ResponseError[] {
  try {
    const { data, errors } = JSON.parse(answer.text)
    if (data !== undefined && Array.isArray(errors) && (answer.status === 200 || errors.length > 0))
      return errors
  } catch {
    // Reported below, like any other answer that is not RQL's.
  }
  throw unexpected(answer)
}

function describe({ queryKey, message, details }: ResponseError): string {
  if (details?.reason === 'INVALID_ENCODING') {
    return 'The payload is not valid text. Save it as UTF-8, or name its encoding with --charset.'
  }
  return queryKey ? `${queryKey}: ${message}` : message
}

function parseCharset(name: string): string {
  try {
    return new TextDecoder(name).encoding
  } catch {
    throw new InvalidArgumentError('Give an encoding such as windows-1252 or shift_jis.')
  }
}
