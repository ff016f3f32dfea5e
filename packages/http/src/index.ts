export type { RqlAppOptions } from './app.js'
export { createRqlApp } from './app.js'
