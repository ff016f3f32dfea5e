import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { Command } from 'commander'

const TIMEOUT_SECONDS = 120
const MAX_DOCUMENT_MIB = 256

interface TypesOptions {
  readonly output?: string
  readonly header?: readonly string[]
}

export function typesCommand(): Command {
  return new Command('types')
    .description('write TypeScript types for @rql/client from a running server')
    .argument('<url>', 'where the RQL routes are mounted, such as http://127.0.0.1:4000')
    .option('-o, --output <file>', 'write to a file instead of standard output')
    .option(
      '-H, --header <header>',
      'send a header, such as "Authorization: Bearer …" (repeatable)',
      (header: string, earlier: string[] = []) => [...earlier, header],
    )
    .action(async (url: string, { output, header = [] }: TypesOptions) => {
      const { generateTypes } = await import('@rql/schema')
      const source = generateTypes(await fetchDocument(documentUrl(url), parseHeaders(header)))
      if (output === undefined) {
        process.stdout.write(source)
      } else {
        await mkdir(dirname(output), { recursive: true })
        await writeFile(output, source)
      }
    })
}

// The messages below never repeat a URL's query or a header's value, which may hold a token.

function documentUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new Error('Give the http:// or https:// address of an RQL server, such as http://127.0.0.1:4000.')
  }
  if (url.username !== '' || url.password !== '') {
    throw new Error('The URL cannot hold a user or a password. Send them with --header.')
  }
  // The address that clients post to will do as well.
  url.pathname = url.pathname.replace(/(?:\/data|\/openapi\.json|\/)?$/, '/openapi.json')
  return url
}

function parseHeaders(lines: readonly string[]): Headers {
  try {
    return new Headers(lines.map(line => /^([^:]+):(.*)$/.exec(line)?.slice(1) as [string, string]))
  } catch {
    throw new Error('Write each --header as "Name: value", in ASCII and on one line.')
  }
}

async function fetchDocument(url: URL, headers: Headers): Promise<unknown> {
  const place = url.origin + url.pathname
  let response: Response
  let text: string
  try {
    // A redirect is not followed, so the headers go nowhere but where the user said.
    response = await fetch(url, {
      headers,
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    })
    text = await readText(response)
  } catch (error) {
    const { message, code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException
    throw new Error(`Could not read ${place}: ${message || code}`, { cause: error })
  }
  if (!response.ok) throw new Error(`${place} answered ${response.status}. ${adviceFor(response.status)}`)
  try {
    return JSON.parse(text)
  } catch {
    throw new Error(`${place} is not JSON. Is that where the RQL routes are mounted?`)
  }
}

async function readText(response: Response): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > MAX_DOCUMENT_MIB * 1024 * 1024) throw new Error(`it is larger than ${MAX_DOCUMENT_MIB} MiB`)
    chunks.push(chunk)
  }
  return new TextDecoder().decode(Buffer.concat(chunks))
}

function adviceFor(status: number): string {
  if (status === 401 || status === 403) return 'Send a valid token with --header "Authorization: Bearer …".'
  if (status < 400) return 'Give the address that it redirects to.'
  return status < 500 ? 'Is that where the RQL routes are mounted?' : "See the server's log."
}
