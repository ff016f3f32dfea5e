export { createExplorer } from './explorer.js'
export type { ExplorerExample, ExplorerOptions } from './options.js'
