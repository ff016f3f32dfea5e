import { readFile, stat } from 'node:fs/promises'
import { isIPv6 } from 'node:net'
import { Command } from 'commander'
import { integerBetween, parsePort, plainLine, untilStopped } from '../command-line.js'

interface XxsqFlags {
  readonly host: string
  readonly port: number
  readonly tlsCert?: string
  readonly tlsKey?: string
  readonly requireAuth?: string
  readonly maxConnections?: number
  readonly readTimeoutMs?: number
  readonly queryTimeoutMs?: number
}

const MAX_PEM_BYTES = 1024 * 1024

const parseMilliseconds = integerBetween(0, 2 ** 31 - 1)

export function xxsqCommand(): Command {
  return new Command('xxsq')
    .description('Serve PostgreSQL over the XxSql protocol, to each client as the user it logs in as')
    .argument('<url>', "PostgreSQL's URL; a user or password in it is never used")
    .option('--host <address>', 'where to listen; beyond loopback this needs TLS', '127.0.0.1')
    .option('--port <number>', 'the port to listen on; 0 picks a free one', parsePort, 9527)
    .option('--tls-cert <file>', 'a PEM certificate chain; clients must then use TLS')
    .option('--tls-key <file>', "the certificate's PEM key")
    .option('--require-auth <methods>', 'the login methods that PostgreSQL may use (default: "!none")')
    .option('--max-connections <count>', 'clients at a time (default: 200)', integerBetween(1, 1_000_000))
    .option(
      '--read-timeout-ms <ms>',
      'close a silent client; 0 for never (default: 30000)',
      parseMilliseconds,
    )
    .option('--query-timeout-ms <ms>', 'cancel a longer request (default: no limit)', parseMilliseconds)
    .action(runGateway)
}

async function runGateway(url: string, { tlsCert, tlsKey, ...options }: XxsqFlags): Promise<void> {
  const tls = await readTls(tlsCert, tlsKey)
  const { startGateway } = await import('@rql/xxsq/gateway')
  const gateway = await startGateway(url, { ...options, tls, onError: logError })
  const stopped = untilStopped()
  const host = isIPv6(gateway.host) ? `[${gateway.host}]` : gateway.host
  process.stdout.write(`XxSql gateway listening on ${host}:${gateway.port}${tls ? ' with TLS' : ''}\n`)
  await stopped
  await gateway.stop()
}

function logError(error: unknown): void {
  process.stderr.write(`rql: ${plainLine(error instanceof Error ? error.message : String(error))}\n`)
}

async function readTls(cert?: string, key?: string): Promise<{ cert: string; key: string } | undefined> {
  if (cert === undefined && key === undefined) return undefined
  if (cert === undefined || key === undefined) throw new Error('Give both --tls-cert and --tls-key.')
  return { cert: await readPem('--tls-cert', cert), key: await readPem('--tls-key', key) }
}

async function readPem(flag: string, path: string): Promise<string> {
  try {
    const stats = await stat(path)
    if (!stats.isFile() || stats.size > MAX_PEM_BYTES) throw new Error('it is not a file of at most 1 MiB')
    // PEM is ASCII, so dropping all other bytes undoes a byte-order mark and UTF-16 alike.
    const ascii = (await readFile(path)).filter(byte => byte > 0 && byte < 0x80)
    return Buffer.from(ascii).toString().replace(/\r\n?/g, '\n')
  } catch (cause) {
    throw new Error(`Cannot read ${flag} ${path}: ${(cause as Error).message}`, { cause })
  }
}
