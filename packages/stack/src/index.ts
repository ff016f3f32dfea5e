// What a small program needs. Everything else is under a subpath, which also loads less.
export { serve } from '@hono/node-server'
export { createClient, ref } from '@rql/client'
export { createEngine, defineContract, RqlError } from '@rql/core'
export { createRqlApp } from '@rql/http'
export { createPool, sql } from '@rql/pg'
export { createAuthenticator, createDatabase, generateContracts } from '@rql/pg-contracts'
export { z } from 'zod'
