import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { Command } from 'commander'
import { headerOption, parseHeaders, routeUrl, send, unexpected } from '../remote.js'

interface TypesOptions {
  readonly output?: string
  readonly header?: readonly string[]
}

export function typesCommand(): Command {
  return new Command('types')
    .description('write TypeScript types for @rql/client from a running server')
    .argument('<url>', 'where the RQL routes are mounted, such as http://127.0.0.1:4000')
    .option('-o, --output <file>', 'write to a file instead of standard output')
    .addOption(headerOption())
    .action(async (url: string, { output, header = [] }: TypesOptions) => {
      const { generateTypes } = await import('@rql/schema')
      const source = generateTypes(await fetchDocument(routeUrl(url, '/openapi.json'), parseHeaders(header)))
      if (output === undefined) {
        process.stdout.write(source)
      } else {
        await mkdir(dirname(output), { recursive: true })
        await writeFile(output, source)
      }
    })
}

async function fetchDocument(url: URL, headers: Headers): Promise<unknown> {
  const answer = await send(url, { headers })
  if (answer.status !== 200) throw unexpected(answer)
  try {
    return JSON.parse(answer.text)
  } catch {
    throw new Error(`${answer.place} is not JSON. Is that where the RQL routes are mounted?`)
  }
}
