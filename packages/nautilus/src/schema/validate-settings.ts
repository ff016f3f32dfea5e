import type { SettingsNode, Value } from './ast.js'
import type { Diagnostics } from './diagnostics.js'
import { PROVIDERS, type Provider, repeats } from './scope.js'

export interface Datasource {
  readonly provider: Provider | undefined
  readonly url: Value | undefined
}

interface Rule {
  readonly required?: true
  readonly wanted: string
  accepts(value: Value): boolean
}

const PYTHON = 'nautilus-client-py'

const RULES: Readonly<Record<SettingsNode['kind'], ReadonlyMap<string, Rule>>> = {
  datasource: new Map([
    ['provider', { ...oneOf(PROVIDERS), required: true }],
    [
      'url',
      {
        required: true,
        wanted: 'a string or env("NAME")',
        accepts: value => value.kind === 'string' || variableOf(value) !== undefined,
      },
    ],
  ]),
  generator: new Map([
    ['provider', { ...oneOf(['nautilus-client-rs', PYTHON, 'nautilus-client-js']), required: true }],
    ['output', { wanted: 'a string', accepts: value => value.kind === 'string' }],
    ['interface', oneOf(['sync', 'async', 'asyncio'])],
    ['recursive_type_depth', { wanted: 'a number', accepts: value => value.kind === 'number' }],
  ]),
}

/** Checks the `datasource` and `generator` blocks, and gives the datasource if there is one. */
export function validateSettings(
  blocks: readonly SettingsNode[],
  diagnostics: Diagnostics,
): Datasource | undefined {
  for (const block of blocks) validateBlock(block, diagnostics)
  const [source, ...others] = blocks.filter(block => block.kind === 'datasource')
  for (const { name } of others) diagnostics.invalid('A schema has only one datasource', name.at)
  if (!source) return undefined
  const provider = PROVIDERS.find(known => known === settingOf(source, 'provider')?.text)
  return { provider, url: settingOf(source, 'url') }
}

/** The `NAME` of `env("NAME")`. */
export function variableOf(value: Value | undefined): string | undefined {
  if (value?.kind !== 'call' || value.text !== 'env' || value.items.length !== 1) return undefined
  return value.items[0]?.kind === 'string' ? value.items[0].text : undefined
}

function validateBlock(block: SettingsNode, diagnostics: Diagnostics): void {
  const rules = RULES[block.kind]
  const place = `${block.kind} '${block.name.text}'`
  for (const [key, { required }] of rules) {
    if (required && !settingOf(block, key)) diagnostics.invalid(`Missing '${key}' in ${place}`, block.name.at)
  }
  for (const [{ key }] of repeats(block.settings, ({ key }) => key.text)) {
    diagnostics.invalid(`Duplicate key '${key.text}' in ${place}`, key.at)
  }
  for (const { key, value } of block.settings) {
    const rule = rules.get(key.text)
    if (!rule) {
      diagnostics.invalid(
        `Unknown key '${key.text}' in ${place}; use ${[...rules.keys()].join(', ')}`,
        key.at,
      )
    } else if (!rule.accepts(value)) {
      diagnostics.invalid(`'${key.text}' in ${place} must be ${rule.wanted}`, value.at)
    } else if (key.text === 'recursive_type_depth' && settingOf(block, 'provider')?.text !== PYTHON) {
      diagnostics.invalid(`'${key.text}' in ${place} is only for the provider "${PYTHON}"`, key.at)
    }
  }
}

function settingOf(block: SettingsNode, key: string): Value | undefined {
  return block.settings.find(setting => setting.key.text === key)?.value
}

function oneOf(words: readonly string[]): Rule {
  return {
    wanted: `one of ${words.map(word => `"${word}"`).join(', ')}`,
    accepts: value => value.kind === 'string' && words.includes(value.text),
  }
}
