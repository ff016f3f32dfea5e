import type { VNode } from 'preact'
import { getIn } from '../json/value.js'
import { fieldsOf } from '../schema/fields.js'
import { contractOf } from '../schema/payload.js'
import { catalog } from '../state/connection.js'
import { activeKey, chosenKey, edit, lastPayload, payload } from '../state/draft.js'
import { FieldTree } from './field-tree.js'
import { ParamsForm } from './params-form.js'
import { IconButton, moveFocus, Notice, Tabs, TypeBadge } from './parts.js'

export function Builder(): VNode {
  const keys = [...lastPayload.value.keys()]
  const key = activeKey.value
  return (
    <section
      class="pane builder"
      aria-label="Builder"
      // An edit would overwrite the text that cannot be read.
      inert={!payload.value}
      onKeyDown={event => moveFocus(event, 'input[type=checkbox]', 'ArrowUp', 'ArrowDown')}
    >
      <div class="pane-head">
        {keys.length > 0 ? (
          <Tabs label="Query" tabs={keys.map(one => [one, one])} chosen={key} choice={chosenKey} />
        ) : (
          <h2>Build</h2>
        )}
        {keys.length > 1 && key !== undefined && (
          <IconButton icon="close" label={`Remove the query ${key}`} onClick={() => edit([key], undefined)} />
        )}
      </div>
      <div class="pane-body">
        <Query key={key} queryKey={key} />
      </div>
    </section>
  )
}

function Query({ queryKey }: { queryKey: string | undefined }): VNode {
  if (!catalog.value || queryKey === undefined) {
    return (
      <Notice title="Choose a contract">
        <p>Its params and fields appear here.</p>
      </Notice>
    )
  }
  const query = lastPayload.value.get(queryKey)
  const contract = contractOf(query, catalog.value)
  if (!contract) return <Notice title="This query names no contract that you can see" />
  return (
    <>
      <header class="contract-head">
        <h2>{contract.name}</h2>
        <TypeBadge type={contract.type} />
        {contract.description && <p>{contract.description}</p>}
      </header>
      <h3>Params</h3>
      <ParamsForm schema={contract.params} path={[queryKey, 'params']} value={getIn(query, ['params'])} />
      <h3>Fields</h3>
      <FieldTree
        fields={fieldsOf(contract, catalog.value)}
        path={[queryKey, 'select']}
        select={getIn(query, ['select'])}
      />
    </>
  )
}
