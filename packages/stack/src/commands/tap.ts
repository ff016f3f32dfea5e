import { once } from 'node:events'
import type { Address } from '@rql/pg-server'
import type { TlsMode } from '@rql/pg-server/tap'
import { Command, InvalidArgumentError, Option } from 'commander'
import { collectNames, integerBetween, parsePort, untilStopped } from '../command-line.js'

interface TapFlags {
  readonly listen: Address
  readonly dial: Address
  readonly sslCert?: string
  readonly sslKey?: string
  readonly tlsMode: TlsMode
  readonly tlsCa?: string
  readonly json?: boolean
  readonly only?: string[]
  readonly except?: string[]
  readonly maxValueLength: number
  readonly showSecrets?: boolean
}

const LOOPBACK = '127.0.0.1'
const BATCH_SIZE = 16_384

export function tapCommand(): Command {
  return new Command('tap')
    .description('forward PostgreSQL connections and print each message, decoded')
    .addOption(addressOption('--listen <host:port>', 'where clients connect', 5555))
    .addOption(addressOption('--dial <host:port>', 'the server', 5432))
    .option('--ssl-cert <file>', 'certificate to show clients; a pair is made if neither file exists')
    .option('--ssl-key <file>', "the certificate's key")
    .addOption(
      new Option('--tls-mode <mode>', 'TLS toward the server')
        .choices(['disable', 'allow', 'require', 'insecure'])
        .default('allow'),
    )
    .option('--tls-ca <file>', 'certificates to trust with --tls-mode require')
    .option('--json', 'print one JSON object for each message')
    .option('--only <names>', 'print only these messages, such as Query,Error*', collectNames)
    .option('--except <names>', 'leave out these messages, such as DataRow,CopyData', collectNames)
    .option('--max-value-length <n>', 'shorten longer values; 0 never does', integerBetween(0, 2 ** 30), 120)
    .option('--show-secrets', 'print passwords, SCRAM proofs and cancel keys')
    .action(runTap)
}

async function runTap(flags: TapFlags): Promise<void> {
  const { createFormatter, createTap, loadAuthority, loadCertificate } = await import('@rql/pg-server/tap')
  const { dial, sslCert, sslKey, tlsMode, tlsCa } = flags
  if (!sslCert !== !sslKey) throw new Error('Give --ssl-cert and --ssl-key together.')
  const formatter = createFormatter({
    ...flags,
    color: process.stdout.isTTY && process.stdout.hasColors(),
    maxValueLength: flags.maxValueLength || Infinity,
  })
  const output = new LineWriter(process.stdout)
  const tap = createTap({
    dial,
    tlsMode,
    ca: tlsCa && (await loadAuthority(tlsCa)),
    tls: await loadCertificate(sslCert && sslKey ? { cert: sslCert, key: sslKey } : undefined),
    onEvent: event => output.print(formatter.event(event)),
  })
  const stopped = untilStopped()
  const address = await tap.listen(flags.listen)
  process.stderr.write(
    `Forwarding ${showAddress(address)} to ${showAddress(dial)}. Ctrl-C prints a summary.\n`,
  )
  await Promise.race([stopped, output.failed])
  await tap.close()
  output.print(formatter.summary(tap.summary()))
  output.flush()
}

/** Gathers lines into few writes, and asks for a pause while the reader is behind. */
class LineWriter {
  /** Resolves when the reader has gone, as `head` does. */
  readonly failed: Promise<unknown>
  readonly #stream: NodeJS.WriteStream
  #batch = ''
  #drained: Promise<void> | undefined

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream
    this.failed = new Promise(resolve => stream.on('error', resolve))
  }

  print(line: string | undefined): Promise<void> | undefined {
    if (line === undefined) return undefined
    if (this.#batch === '') process.nextTick(() => this.flush())
    this.#batch += `${line}\n`
    if (this.#batch.length >= BATCH_SIZE) this.flush()
    return this.#drained
  }

  flush(): void {
    const batch = this.#batch
    this.#batch = ''
    if (batch === '' || this.#stream.write(batch)) return
    const resume = (): void => {
      this.#drained = undefined
    }
    this.#drained ??= once(this.#stream, 'drain').then(resume, resume)
  }
}

function addressOption(flags: string, description: string, port: number): Option {
  return new Option(flags, description)
    .argParser(parseAddress)
    .default({ host: LOOPBACK, port }, `${LOOPBACK}:${port}`)
}

function parseAddress(text: string): Address {
  const [, bracketed, host, port] = /^(?:(?:\[([^\]]+)\]|([^\s:/@[\]]*)):)?(\d+)$/.exec(text) ?? []
  if (port === undefined) throw new InvalidArgumentError('Give host:port, [::1]:port, or a port alone.')
  return { host: bracketed || host || LOOPBACK, port: parsePort(port) }
}

function showAddress({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`
}
