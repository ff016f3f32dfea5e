import type { SecureContext } from 'node:tls'
import { type FrontendMessage, ProtocolVersion, Reader, type StartupPacket } from '@rql/pg-wire'
import { fatal, malformed } from '../errors.js'
import { ALPN_PROTOCOL, TLS_HANDSHAKE } from '../net/tls.js'
import type { Link } from './link.js'
import { CLIENT, type Task } from './task.js'

type Opening = Extract<StartupPacket, { type: 'StartupMessage' | 'CancelRequest' }>
type StartupMessage = Extract<StartupPacket, { type: 'StartupMessage' }>

const MAJOR_VERSION = 3
const EXTENSION_PREFIX = '_pq_.'

/** Settles encryption, and returns the packet that says what the connection is for. */
export function* readOpening(link: Link, tls: SecureContext | undefined): Task<Opening> {
  while (link.firstByte === undefined) yield* moreInput(link)
  const direct = link.firstByte === TLS_HANDSHAKE
  if (direct) {
    if (!tls) throw fatal('08P01', 'this server does not take TLS connections')
    link.startTls(tls, link.decoder.takeBuffered())
  }
  const answered = new Set<string>()
  for (;;) {
    const packet = (yield* readLoginMessage(link)) as StartupPacket
    if (direct && link.tls?.alpnProtocol !== ALPN_PROTOCOL) {
      throw fatal('08P01', `a direct TLS connection must ask for the ALPN protocol "${ALPN_PROTOCOL}"`)
    }
    if (packet.type === 'StartupMessage' || packet.type === 'CancelRequest') return packet
    if (link.tls || answered.has(packet.type)) throw fatal('08P01', `unexpected ${packet.type}`)
    answered.add(packet.type)
    // Bytes sent ahead of the handshake would later pass for encrypted ones.
    if (link.decoder.buffered > 0) throw fatal('08P01', `received unencrypted data after ${packet.type}`)
    const accepted = packet.type === 'SSLRequest' && tls
    link.send({ type: 'EncryptionResponse', answer: accepted ? 'S' : 'N' })
    if (accepted) link.startTls(accepted)
  }
}

/** Before the login, whatever is malformed is fatal. */
export function* readLoginMessage(link: Link): Task<FrontendMessage> {
  let frame = link.nextFrame()
  for (; !frame; frame = link.nextFrame()) yield* moreInput(link)
  try {
    return link.decoder.decode(frame)
  } catch (error) {
    if (frame.tag >= 0) throw malformed(error, 'FATAL')
    // The startup packet of another major version has another layout.
    checkMajorVersion(new Reader(frame.buffer, frame.bodyStart, frame.end).uint32())
    throw malformed(error, 'FATAL')
  }
}

/** Tells the client what it asked for and does not get, and returns the version that both speak. */
export function negotiateVersion(link: Link, { protocolVersion, parameters }: StartupMessage): number {
  checkMajorVersion(protocolVersion)
  const agreed = Math.min(protocolVersion, ProtocolVersion['3.2'])
  const unrecognizedOptions = Object.keys(parameters).filter(name => name.startsWith(EXTENSION_PREFIX))
  if (agreed !== protocolVersion || unrecognizedOptions.length > 0) {
    link.send({ type: 'NegotiateProtocolVersion', protocolVersion: agreed, unrecognizedOptions })
  }
  return agreed
}

/** The settings that a new session is told. */
export function initialParameters(
  startup: Readonly<Record<string, string>>,
  overrides: Readonly<Record<string, string>> | undefined,
): Record<string, string> {
  const asked = startup.client_encoding ?? 'UTF8'
  // SQL_ASCII asks for no conversion; psql sends it in the C locale.
  const encoding = ENCODINGS.get(asked.toLowerCase().replace(/[^a-z0-9]/g, ''))
  if (!encoding) {
    throw fatal('0A000', `client_encoding "${asked}" is not supported`, { hint: 'Use client_encoding=UTF8.' })
  }
  return {
    server_version: '18.0',
    server_encoding: 'UTF8',
    client_encoding: encoding,
    application_name: startup.application_name ?? '',
    session_authorization: startup.user ?? '',
    is_superuser: 'off',
    DateStyle: 'ISO, MDY',
    IntervalStyle: 'postgres',
    TimeZone: 'UTC',
    integer_datetimes: 'on',
    standard_conforming_strings: 'on',
    default_transaction_read_only: 'off',
    in_hot_standby: 'off',
    ...overrides,
  }
}

const ENCODINGS = new Map([
  ['utf8', 'UTF8'],
  ['unicode', 'UTF8'],
  ['sqlascii', 'SQL_ASCII'],
])

function checkMajorVersion(version: number): void {
  const major = version >>> 16
  if (major === MAJOR_VERSION) return
  throw fatal(
    '0A000',
    `unsupported frontend protocol ${major}.${version & 0xffff}: server supports 3.0 to 3.2`,
  )
}

function* moreInput(link: Link): Task {
  if (!link.open) throw fatal('08006', 'connection to client lost')
  yield CLIENT
}
