import { existsSync } from 'node:fs'
import { isIPv6 } from 'node:net'
import { Command } from 'commander'
import { integerBetween, parsePort, printProblem, untilStopped } from '../command-line.js'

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
  const gateway = await startGateway(url, { ...options, tls, onError: printProblem })
  const stopped = untilStopped()
  const host = isIPv6(gateway.host) ? `[${gateway.host}]` : gateway.host
  process.stdout.write(`XxSql gateway listening on ${host}:${gateway.port}${tls ? ' with TLS' : ''}\n`)
  await stopped
  await gateway.stop()
}

async function readTls(cert?: string, key?: string): Promise<{ cert: string; key: string } | undefined> {
  if (cert === undefined && key === undefined) return undefined
  if (cert === undefined || key === undefined) throw new Error('Give both --tls-cert and --tls-key.')
  // A mistyped path must not get the self-signed pair that `loadCertificate` would make.
  if (!existsSync(cert)) throw new Error(`--tls-cert ${cert} does not exist.`)
  const { loadCertificate } = await import('@rql/pg-server/tap')
  return loadCertificate({ cert, key })
}
