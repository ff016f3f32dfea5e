import type { ExplainedQuery, ExplainedStep } from '@rql/core'
import type { VNode } from 'preact'
import { RefusedError } from '../api/request.js'
import { layOutSql } from '../sql.js'
import { plan } from '../state/run.js'
import { ErrorList } from './error-list.js'
import { Notice, TypeBadge } from './parts.js'

const STRATEGIES: Readonly<Record<ExplainedStep['strategy'], string>> = {
  call: 'a call for each parent',
  batch: 'batched',
  inlined: 'with its parent',
}

export function Plan(): VNode {
  const progress = plan.progress.value
  if (progress.kind === 'idle') return <Notice title="There is no query to plan" />
  if (progress.kind === 'loading') return <Notice title="Planning…" />
  if (progress.kind === 'failed') return <PlanFailure error={progress.error} />
  const { data, errors } = progress.value
  return (
    <>
      <ErrorList errors={errors} />
      <div class="pane-body plan">
        {Object.entries(data).map(
          ([key, query]) => query && <QueryPlan key={key} name={key} query={query} />,
        )}
      </div>
    </>
  )
}

function PlanFailure({ error }: { error: Error }): VNode {
  if (error instanceof RefusedError && error.reason === 'EXPLAIN_DISABLED') {
    return (
      <Notice title="This server does not show plans">
        <p>
          Start <code>rql serve</code> with <code>--explain</code>, or pass <code>explain: true</code> to{' '}
          <code>createRqlApp</code>.
        </p>
      </Notice>
    )
  }
  return (
    <Notice title="No plan">
      <p>{error.message}</p>
    </Notice>
  )
}

function QueryPlan({ name, query }: { name: string; query: ExplainedQuery }): VNode {
  const { depth, fields } = query.budget
  return (
    <section>
      <h3>
        {name} <TypeBadge type={query.type} />
        {query.after.length > 0 && <span class="hint">after {query.after.join(', ')}</span>}
        <span class="hint budget">
          depth {depth.used} of {depth.limit} · fields {fields.used} of {fields.limit}
        </span>
      </h3>
      <ul>
        <Step step={query.plan} />
      </ul>
    </section>
  )
}

function Step({ relation, step }: { relation?: string; step: ExplainedStep }): VNode {
  const { contract, strategy, fields, statements } = step
  const isRoot = relation === undefined
  return (
    <li>
      <div class="step">
        <header>
          <strong>{relation ?? contract}</strong>
          {!isRoot && <span class="hint">{contract}</span>}
          <span class={!isRoot && strategy === 'call' ? 'badge write' : 'badge'}>
            {isRoot ? 'one call' : STRATEGIES[strategy]}
          </span>
        </header>
        {fields.length > 0 && <p>{fields.join(', ')}</p>}
        {statements.map((statement, index) => (
          <pre key={index}>
            {layOutSql(statement).map(({ text, kind }, at) =>
              kind ? (
                <span key={at} class={`token-${kind}`}>
                  {text}
                </span>
              ) : (
                text
              ),
            )}
          </pre>
        ))}
        {statements.length === 0 && strategy !== 'inlined' && (
          <p class="hint">Its resolver reports no SQL.</p>
        )}
      </div>
      <ul>
        {Object.entries(step.relations).map(([name, child]) => (
          <Step key={name} relation={name} step={child} />
        ))}
      </ul>
    </li>
  )
}
