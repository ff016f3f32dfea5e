import { effect, signal } from '@preact/signals'
import { stored } from './stored.js'

export type Pane = 'contracts' | 'builder' | 'editor' | 'result'
export type ResultTab = 'json' | 'table' | 'plan'

/** The pane that a narrow screen shows. A wide one shows them all. */
export const pane = signal<Pane>('editor')
export const resultTab = signal<ResultTab>('json')
export const isEditingHeaders = signal(false)

/** Empty to follow the system. */
const theme = stored<'' | 'light' | 'dark'>('theme', '')

export function toggleTheme(): void {
  const isDark = theme.value ? theme.value === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches
  theme.value = isDark ? 'light' : 'dark'
}

effect(() => {
  document.documentElement.dataset.theme = theme.value
})
