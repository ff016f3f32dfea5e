import { Command, InvalidArgumentError, Option } from 'commander'
import { collect, collectNames, integerBetween, parsePort } from '../command-line.js'
import type { ServeFlags } from '../serve/flags.js'

const parseMilliseconds = integerBetween(1, 2 ** 31 - 1)

const EXAMPLES = `
Options that take names can be repeated, or given a list with commas.

Examples:
  rql serve postgres://me@localhost/shop
  rql serve --schema shop --write --cors http://localhost:5173
  RQL_JWT_SECRET=… rql serve --host 0.0.0.0 --role member --anon-role visitor

Open / in a browser for the explorer.
POST queries to /data. GET /schema/all, /openapi.json, /health or /ready.
SIGHUP reloads the schema. SIGTERM lets running requests finish, then exits.`

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve a PostgreSQL database as an RQL API')
    .argument('[url]', 'the database (default: DATABASE_URL)')

    .optionsGroup('What to serve:')
    .option('--schema <names>', 'schemas (default: public, or the only one with tables)', collectNames)
    .option('--include <tables>', 'serve only these tables and views', collectNames)
    .option('--exclude <tables>', 'leave out these tables and views', collectNames)
    .option('--hide <table.column>', 'leave out these columns', collectNames)
    .option('--allow-bypass <views>', 'serve these views although they skip row security', collectNames)
    .option('--write', 'allow create, update and delete (default: read-only)')
    .option('--explain', 'let ?explain=1 show plans and their SQL')
    .option('--no-explorer', 'serve no explorer page at /')
    .option('--budget <name=n>', 'change a limit, such as maxRows=1000 (repeatable)', addBudget)

    .optionsGroup('Listening:')
    .option('--host <address>', 'beyond loopback this needs JWT settings or --public', '127.0.0.1')
    .option('--port <number>', '0 picks a free one', parsePort, 4000)
    .option('--public', 'serve another address with no JWT settings')
    .option('--allow-host <names>', "also answer to these host names, such as a proxy's", collectNames)
    .option('--cors <origins>', 'let web pages of these origins call, or "*" for all', collectNames)
    .option('--no-request-log', 'print no line for each request')
    .option('--drain-timeout-ms <ms>', 'how long requests may run after SIGTERM', parseMilliseconds, 25_000)

    .optionsGroup('The database:')
    .option('--pool <size>', 'connections to each server', integerBetween(1, 10_000), 10)
    .option('--replica <url>', 'a standby for requests that only read (repeatable)', collect)
    .option('--queue <size>', 'statements that may wait for a connection', integerBetween(0, 1_000_000), 1000)
    .option('--queue-timeout-ms <ms>', 'how long they may wait', parseMilliseconds, 5000)
    .option('--no-prepare', 'prepare no statements, for a pooler in transaction mode')

    .optionsGroup('Tokens and row-level security:')
    .addOption(
      new Option('--jwt-secret <secret>', 'verify HMAC tokens; prefer the variable').env('RQL_JWT_SECRET'),
    )
    .option('--jwks <url>', 'verify tokens with this JSON Web Key Set')
    .option('--jwt-issuer <issuer>', 'require this "iss" claim')
    .option('--jwt-audience <audience>', 'require this "aud" claim')
    .option('--jwt-role-claim <name>', 'the claim that names the role (default: "role")')
    .option('--role <names>', 'the database roles that a token may name', collectNames)
    .option('--default-role <name>', 'the role of a token that names none')
    .option('--anon-role <name>', 'the role of a request with no token (default: refuse it)')

    .optionsGroup('Options:')
    .helpOption('-h, --help', 'show this help')
    .addHelpText('after', EXAMPLES)
    .action(async (url: string | undefined, flags: ServeFlags) => {
      const { serve } = await import('../serve/serve.js')
      await serve(url ?? process.env.DATABASE_URL, flags)
    })
}

function addBudget(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, limit] = /^(\w+)=(\d+)$/.exec(text) ?? []
  if (name === undefined) throw new InvalidArgumentError('Give a name and a number, such as maxRows=1000.')
  return { ...earlier, [name]: Number(limit) }
}
