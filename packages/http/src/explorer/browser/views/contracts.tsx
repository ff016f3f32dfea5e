import { computed, signal, useSignal } from '@preact/signals'
import type { ComponentChildren, VNode } from 'preact'
import { type Catalog, type Contract, searchGroups } from '../api/catalog.js'
import { RefusedError } from '../api/request.js'
import { getIn } from '../json/value.js'
import { catalog, options, reloadCatalog } from '../state/connection.js'
import { activeKey, exampleText, payload, startQuery, text } from '../state/draft.js'
import { isEditingHeaders, pane } from '../state/layout.js'
import { Icon, IconButton, moveFocus, Notice, TypeBadge } from './parts.js'

/** Groups start open while their contracts add up to no more than this. */
const MAX_OPEN_CONTRACTS = 60

const search = signal('')
const groups = computed(() => searchGroups(catalog.value?.groups ?? [], search.value))
const examples = (options.examples ?? []).map(example => ({
  title: example.title,
  text: exampleText(example),
}))
const activeExample = computed(() => examples.find(example => example.text === text.value))
const activeName = computed(() => getIn(payload.value, [activeKey.value ?? '', 'contract']))

/** The list is one stop for Tab, however long it is. Arrow keys move within it. */
export function Contracts(): VNode {
  function openFirst({ key, shiftKey }: KeyboardEvent): void {
    const first = groups.value[0]?.contracts[0]
    if (key === 'Enter' && search.value && first) open(first, shiftKey)
  }
  return (
    <nav
      class="pane contracts"
      aria-label="Contracts"
      onKeyDown={event => moveFocus(event, '#search, .item', 'ArrowUp', 'ArrowDown')}
    >
      <div class="pane-head search">
        <Icon name="search" />
        <input
          id="search"
          type="search"
          aria-label="Search contracts"
          placeholder="Search contracts"
          autocomplete="off"
          spellcheck={false}
          onInput={event => (search.value = event.currentTarget.value)}
          onKeyDown={openFirst}
        />
        <kbd>/</kbd>
      </div>
      <div class="pane-body" tabIndex={-1}>
        {examples.length > 0 && !search.value && <Examples />}
        <Groups />
      </div>
    </nav>
  )
}

function open(contract: Contract, keepOthers: boolean): void {
  startQuery(contract, catalog.value as Catalog, keepOthers)
  pane.value = 'builder'
}

function Examples(): VNode {
  return (
    <Section title="Examples" count={examples.length} startsOpen isFirst>
      {examples.map(example => (
        <li key={example}>
          <button
            type="button"
            class="item example"
            tabIndex={-1}
            aria-current={example === activeExample.value}
            onClick={() => {
              text.value = example.text
              pane.value = 'editor'
            }}
          >
            {example.title}
          </button>
        </li>
      ))}
    </Section>
  )
}

function Groups(): VNode {
  const progress = catalog.progress.value
  if (progress.kind === 'failed') return <CatalogFailure error={progress.error} />
  if (progress.kind !== 'ready') return <Notice title="Loading contracts…" />
  if (groups.value.length === 0) {
    return <Notice title={search.value ? 'No contract matches' : 'No contracts for this caller'} />
  }
  const total = groups.value.reduce((sum, group) => sum + group.contracts.length, 0)
  const hasExamples = examples.length > 0 && !search.value
  return (
    <>
      {groups.value.map(({ name, description, contracts }, at) => (
        <Section
          key={`${name} ${search.value}`}
          title={name}
          description={description}
          count={contracts.length}
          startsOpen={total <= MAX_OPEN_CONTRACTS || at === 0}
          isFirst={at === 0 && !hasExamples}
        >
          {contracts.map(contract => (
            <ContractItem key={contract.name} contract={contract} />
          ))}
        </Section>
      ))}
    </>
  )
}

function ContractItem({ contract }: { contract: Contract }): VNode {
  return (
    <li>
      <button
        type="button"
        class="item contract"
        tabIndex={-1}
        title={contract.description}
        aria-current={contract.name === activeName.value}
        onClick={({ shiftKey }) => open(contract, shiftKey)}
      >
        <span class="name">{contract.name}</span>
        {contract.type !== 'GET' && <TypeBadge type={contract.type} />}
      </button>
      <IconButton
        icon="plus"
        label={`Add ${contract.name} to the request`}
        tabIndex={-1}
        onClick={() => open(contract, true)}
      />
    </li>
  )
}

interface SectionProps {
  readonly title: string
  readonly description?: string
  readonly count: number
  readonly startsOpen: boolean
  readonly isFirst: boolean
  readonly children: ComponentChildren
}

function Section({ title, description, count, startsOpen, isFirst, children }: SectionProps): VNode {
  const isOpen = useSignal(startsOpen)
  return (
    <section>
      <button
        type="button"
        class="item group"
        tabIndex={isFirst ? 0 : -1}
        title={description}
        aria-expanded={isOpen.value}
        onClick={() => (isOpen.value = !isOpen.value)}
      >
        <Icon name="chevron" />
        <span class="name">{title}</span>
        <span class="hint">{count}</span>
      </button>
      {isOpen.value && <ul>{children}</ul>}
    </section>
  )
}

function CatalogFailure({ error }: { error: Error }): VNode {
  const needsToken = error instanceof RefusedError && error.status === 401
  return (
    <Notice title={needsToken ? 'This API needs a valid token' : 'The contracts did not load'}>
      <p>{error.message}</p>
      <button
        type="button"
        class="button"
        onClick={needsToken ? () => (isEditingHeaders.value = true) : reloadCatalog}
      >
        {needsToken ? 'Set a token' : 'Try again'}
      </button>
    </Notice>
  )
}
