import { computed, effect, type ReadonlySignal } from '@preact/signals'
import type { ExplorerOptions } from '../../options.js'
import { type Catalog, loadCatalog } from '../api/catalog.js'
import { parseHeaders } from '../api/headers.js'
import type { Target } from '../api/request.js'
import { Remote } from './remote.js'
import { stored } from './stored.js'

export const options: ExplorerOptions = JSON.parse(document.getElementById('options')?.textContent ?? '{}')

export const token = stored<string>('token', '')
export const headerLines = stored<string>('headers', '')

export const target: ReadonlySignal<Target> = computed(() => ({
  url: location.origin + (options.endpoint ?? location.pathname).replace(/\/+$/, ''),
  headers: parseHeaders({ token: token.value, lines: headerLines.value }),
}))

export const catalog = new Remote<Catalog>()

export function reloadCatalog(): void {
  catalog.load(signal => loadCatalog(target.value, signal))
}

// Other headers may be another caller, who sees other contracts.
effect(reloadCatalog)
