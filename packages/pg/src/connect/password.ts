import { DriverError } from '../errors.js'
import type { Settings } from './keywords.js'
import type { ConnectOptions, PasswordRequest } from './options.js'
import { defaultPath, isPresent, readUserFile } from './user-files.js'

/** A closure, so that no inspected object shows the password. */
export type PasswordSource = (request: PasswordRequest) => Promise<string>

/** In a password file, `localhost` also stands for a socket in the usual directory. */
const USUAL_SOCKET_DIRECTORIES = ['/tmp', '/var/run/postgresql', '/run/postgresql']
const FIELD = String.raw`((?:[^:\\]|\\.)*)`
const LINE = new RegExp(String.raw`^${FIELD}:${FIELD}:${FIELD}:${FIELD}:((?:[^:\\]|\\.?)*)`)

export function passwordSource(option: ConnectOptions['password'], settings: Settings): PasswordSource {
  if (typeof option === 'function') return request => callPasswordFunction(option, request)
  // A caller who passes on someone's empty password must not get this process's own in its place.
  if (option === '') return request => Promise.reject(noPassword(request, 'The option password is empty.'))
  const { password, passfile } = settings
  if (password) return async () => password
  const path = passfile || defaultPath('.pgpass', 'pgpass.conf')
  return async request => fromPasswordFile(path, request)
}

async function callPasswordFunction(
  provide: (request: PasswordRequest) => string | Promise<string>,
  request: PasswordRequest,
): Promise<string> {
  let password: unknown
  try {
    password = await provide(request)
  } catch (cause) {
    throw new DriverError('AUTHENTICATION_FAILED', 'The password function failed.', { cause })
  }
  if (typeof password === 'string' && password !== '' && !password.includes('\0')) return password
  throw new DriverError(
    'AUTHENTICATION_FAILED',
    'The password function must return a string, not empty and without NUL.',
  )
}

/** The file is read at each login, so that a changed password needs no restart. */
function fromPasswordFile(path: string | undefined, request: PasswordRequest): string {
  if (!isPresent(path))
    throw noPassword(request, 'Give one in the connection string, the options or PGPASSWORD.')
  const { text, isShared } = readUserFile(path, 'password file')
  if (isShared)
    throw noPassword(request, `${path} is ignored because others have access to it: chmod it to 0600.`)
  const password = findPassword(text, request)
  if (!password)
    throw noPassword(request, `No line of ${path} gives one for this host, port, database and user.`)
  return password
}

function findPassword(text: string, { host, port, database, user }: PasswordRequest): string | undefined {
  const hosts = USUAL_SOCKET_DIRECTORIES.includes(host) ? [host, 'localhost'] : [host]
  const wanted = [hosts, [String(port)], [database], [user]]
  for (const line of text.split('\n')) {
    const fields = line.startsWith('#') ? undefined : LINE.exec(line)?.slice(1)
    if (!fields) continue
    const values = fields.map(field => field.replace(/\\(.)/g, '$1'))
    if (wanted.every((names, index) => fields[index] === '*' || names.includes(values[index] as string))) {
      return values[4]
    }
  }
  return undefined
}

function noPassword({ user }: PasswordRequest, remedy: string): DriverError {
  return new DriverError(
    'AUTHENTICATION_FAILED',
    `The server asks for a password for ${JSON.stringify(user)}. ${remedy}`,
  )
}
