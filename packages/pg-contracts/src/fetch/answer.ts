import { rawJson } from '@rql/core'
import type { Budget, Info } from './call.js'
import type { Page } from './page.js'
import { type Fetch, holdsJson, type Member } from './plan.js'
import { Renderer } from './render.js'

/** A query's finished JSON. */
export function answerJson(page: Page, list: boolean, budget: Budget, info: Info): Uint8Array {
  const renderer = new Renderer(page, budget)
  renderer.writeKey(page, 0, list)
  info.countRows?.(renderer.rows)
  return renderer.out.written()
}

/** The answer for each key, as objects. They are parsed from the same JSON, so the two cannot differ. */
export function answerObjects(page: Page, list: boolean, budget: Budget): unknown[] {
  const { fetch } = page.bound
  const renderer = new Renderer(page, budget)
  const answers: unknown[] = []
  for (let key = 0; key < page.firstRows.length - 1; key++) {
    const start = renderer.out.length
    renderer.writeKey(page, key, list)
    answers.push(JSON.parse(renderer.out.bytes.toString('utf8', start, renderer.out.length)))
  }
  reviver(fetch, fetch.members)?.(answers)
  return answers
}

type Revive = (rows: unknown) => void

/** Marks the values that the engine must pass on as they are. Undefined when there can be none. */
function reviver(fetch: Fetch, members: readonly Member[]): Revive | undefined {
  const steps = members.flatMap(member => {
    const step = memberReviver(fetch, member)
    return step ? [{ name: member.name, step }] : []
  })
  if (steps.length === 0) return undefined
  return function revive(rows) {
    if (Array.isArray(rows)) for (const row of rows) revive(row)
    else if (rows !== null) {
      const row = rows as Record<string, unknown>
      for (const { name, step } of steps) if (row[name] !== null) row[name] = step(row[name])
    }
  }
}

function memberReviver(
  fetch: Fetch,
  { kind, type, index, members }: Member,
): ((value: unknown) => unknown) | undefined {
  if (type && holdsJson(type)) return text => rawJson(text as string)
  // An array may have more dimensions than its column declares.
  if (type?.element)
    return list => (Array.isArray((list as unknown[])[0]) ? rawJson(JSON.stringify(list)) : list)
  const branch = kind === 'branch' ? fetch.branches[index]?.fetch : undefined
  const revive = branch ? reviver(branch, branch.members) : reviver(fetch, members)
  return (
    revive &&
    (rows => {
      revive(rows)
      return rows
    })
  )
}
