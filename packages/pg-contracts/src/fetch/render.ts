import type { CursorSource } from '../params/criteria.js'
import { encodeCursor } from '../params/cursor.js'
import type { Budget } from './call.js'
import { JsonOutput, literal } from './json-output.js'
import { NO_KEY, NULL_LENGTH, type Page } from './page.js'
import type { Branch, Member } from './plan.js'

const NULL = literal('null')
const OPEN_BRACKET = 0x5b
const CLOSE_BRACKET = 0x5d
const OPEN_BRACE = 0x7b
const CLOSE_BRACE = 0x7d
const COMMA = 0x2c

/** Writes JSON straight from the bytes of the rows, with no object or string for a row or a value. */
export class Renderer {
  readonly out: JsonOutput
  /** The objects written so far, other than groups of aggregates. */
  rows = 0
  readonly #budget: Budget

  constructor(root: Page, budget: Budget) {
    this.#budget = budget
    this.out = new JsonOutput(Math.min(2 * wireSize(root), budget.bytes) + 128)
  }

  /** One key's rows: a list, or else the first row or null. */
  writeKey(page: Page | undefined, key: number, list: boolean): void {
    const { out } = this
    const first = page && key !== NO_KEY ? (page.firstRows[key] as number) : 0
    const end = page && key !== NO_KEY ? (page.firstRows[key + 1] as number) : 0
    if (!list) {
      if (first < end) this.#writeRow(page as Page, first, 1)
      else out.appendLiteral(NULL)
      return
    }
    out.push(OPEN_BRACKET)
    for (let row = first; row < end; row++) {
      if (row > first) out.push(COMMA)
      this.#writeRow(page as Page, row, row - first + 1)
    }
    out.push(CLOSE_BRACKET)
  }

  #writeRow(page: Page, row: number, number: number): void {
    page.visit(row)
    this.rows++
    this.#writeObject(page, page.bound.fetch.members, row, number)
    // Parents that share children multiply them, so the answer can be far larger than what was fetched.
    this.#budget.check(this.rows, this.out.length)
  }

  #writeObject(page: Page, members: readonly Member[], row: number, number: number): void {
    const { out } = this
    const { bytes, view, starts, lengths, base } = page
    if (members.length === 0) out.push(OPEN_BRACE)
    for (let position = 0; position < members.length; position++) {
      const member = members[position] as Member
      const cell = base + member.index
      out.appendLiteral(member.prefix)
      switch (member.kind) {
        case 'value': {
          const start = starts[cell] as number
          const length = lengths[cell] as number
          if (length === NULL_LENGTH) out.appendLiteral(NULL)
          else if (!(member.isString && out.appendPlainString(view, start, start + length))) {
            member.write(out, bytes, start, start + length)
          }
          break
        }
        case 'join':
          if (lengths[cell] === NULL_LENGTH) out.appendLiteral(NULL)
          else {
            this.rows++
            this.#writeObject(page, member.members, row, number)
          }
          break
        case 'group':
          this.#writeObject(page, member.members, row, number)
          break
        case 'branch': {
          const branch = page.branches[member.index] as Page['branches'][number]
          const { link } = page.bound.fetch.branches[member.index] as Branch
          this.writeKey(branch.page, branch.keyOfRow[row] as number, link.relation.toMany)
          break
        }
        case 'cursor':
          if (page.bound.cursor) out.write(`"${cursorOf(page, page.bound.cursor, number)}"`)
          else out.appendLiteral(NULL)
          break
        case 'null':
          out.appendLiteral(NULL)
      }
    }
    out.push(CLOSE_BRACE)
  }
}

function wireSize(page: Page | undefined): number {
  return page ? page.branches.reduce((size, branch) => size + wireSize(branch.page), page.bytes.length) : 0
}

function cursorOf(page: Page, { order, columns, rowsBefore }: CursorSource, number: number): string {
  const first = page.base - columns.length
  const place =
    columns.length > 0 ? columns.map((_, index) => page.text(first + index)) : [String(rowsBefore + number)]
  return encodeCursor(order, place)
}
