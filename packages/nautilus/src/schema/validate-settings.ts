import type { SettingsNode, Value } from './ast.js'
import type { Diagnostics } from './diagnostics.js'
import { PROVIDERS, type Provider, repeats } from './scope.js'

export interface Datasource {
  readonly provider: Provider | undefined
  readonly url: Value | undefined
  readonly directUrl: Value | undefined
  readonly extensions: readonly string[]
}

interface Rule {
  readonly required?: true
  /** The one provider that has this key. */
  readonly only?: string
  readonly wanted: string
  accepts(value: Value): boolean
}

const PYTHON = 'nautilus-client-py'
const JAVA = 'nautilus-client-java'

const STRING: Rule = { wanted: 'a string', accepts: value => value.kind === 'string' }
const ADDRESS: Rule = {
  wanted: 'a string or env("NAME")',
  accepts: value => value.kind === 'string' || variableOf(value) !== undefined,
}
const NAMES: Rule = {
  wanted: 'a list of names, such as [citext, "uuid-ossp"]',
  accepts: value =>
    value.kind === 'list' &&
    value.items.every(({ kind, text }) => (kind === 'name' || kind === 'string') && text),
}

const RULES: Readonly<Record<SettingsNode['kind'], ReadonlyMap<string, Rule>>> = {
  datasource: new Map([
    ['provider', { ...oneOf(PROVIDERS), required: true }],
    ['url', { ...ADDRESS, required: true }],
    ['direct_url', ADDRESS],
    ['extensions', { ...NAMES, only: 'postgresql' }],
    [
      'preserve_extensions',
      { wanted: 'true or false', accepts: value => value.kind === 'boolean', only: 'postgresql' },
    ],
  ]),
  generator: new Map([
    ['provider', { ...oneOf(['nautilus-client-rs', PYTHON, 'nautilus-client-js', JAVA]), required: true }],
    ['output', STRING],
    ['interface', oneOf(['sync', 'async', 'asyncio'])],
    ['recursive_type_depth', { wanted: 'a number', accepts: value => value.kind === 'number', only: PYTHON }],
    ['package', { ...STRING, only: JAVA }],
    ['group_id', { ...STRING, only: JAVA }],
    ['artifact_id', { ...STRING, only: JAVA }],
    ['mode', { ...oneOf(['maven', 'jar']), only: JAVA }],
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
  const listed = settingOf(source, 'extensions')
  return {
    provider,
    url: settingOf(source, 'url'),
    directUrl: settingOf(source, 'direct_url'),
    extensions: listed?.kind === 'list' ? listed.items.map(item => item.text) : [],
  }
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
    } else if (rule.only && settingOf(block, 'provider')?.text !== rule.only) {
      diagnostics.invalid(`'${key.text}' in ${place} is only for the provider "${rule.only}"`, key.at)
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
