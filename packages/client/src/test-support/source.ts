import type { engine } from './shop.js'

export type Source = typeof engine
