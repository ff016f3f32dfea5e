/** What a worker can run, each loading only its own libraries. `start` gives a task, or a server's port. */
export const PROGRAMS = {
  decode: () => import('./decode.js'),
  driver: () => import('./drivers/tasks.js'),
  mercurius: () => import('./api/mercurius.js'),
  handWritten: () => import('./api/hand-written.js'),
  delayProxy: () => import('../load/delay-proxy.js'),
  core: () => import('./core/rql.js'),
  graphqlJit: () => import('./core/graphql-jit.js'),
  pgServer: () => import('./servers/rql.js'),
  pgGateway: () => import('./servers/pg-gateway.js'),
}

export type Program = keyof typeof PROGRAMS
export type OptionsOf<P extends Program> = Parameters<Awaited<ReturnType<(typeof PROGRAMS)[P]>>['start']>[0]
