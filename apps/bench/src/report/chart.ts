import type { WorkloadResult } from '../measure/run.js'
import type { Summary } from '../measure/summary.js'
import { isOurs } from '../measure/workload.js'
import { figure } from './format.js'

const COLUMNS = 3
const PANEL_WIDTH = 300
const LABEL_WIDTH = 90
const BAR_WIDTH = 145
const LINE = 20
const MARGIN = 16

const STYLE = `
  text { font: 12px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600 }
  .page { fill: #fff }
  .ours { fill: #0969da }
  .peer { fill: #afb8c1 }
  line { stroke: #1f2328 }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    line { stroke: #e6edf3 }
    .page { fill: #0d1117 }
    .ours { fill: #4493f8 }
    .peer { fill: #59636e }
  }`

/** A panel of bars for each workload, each to its own scale. Names come from the suites, and hold no markup. */
export function chart(results: readonly WorkloadResult[]): string {
  const caption = 'Operations a second: the median, and the range over the rounds. Longer is better.'
  const panels: string[] = []
  let top = MARGIN + 2 * LINE
  for (let first = 0; first < results.length; first += COLUMNS) {
    const row = results.slice(first, first + COLUMNS)
    panels.push(...row.map((result, column) => panel(result, MARGIN + column * PANEL_WIDTH, top)))
    top += (Math.max(...row.map(({ contenders }) => contenders.length)) + 2) * LINE
  }
  const width = COLUMNS * PANEL_WIDTH + 2 * MARGIN
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${top}" width="${width}" role="img">
<title>${caption}</title>
<style>${STYLE}
</style>
<rect class="page" width="100%" height="100%"/>
<text x="${MARGIN}" y="${MARGIN + 12}">${caption}</text>
${panels.join('\n')}
</svg>
`
}

function panel({ name, contenders }: WorkloadResult, left: number, top: number): string {
  const ratesOf = ({ rounds }: Summary): number[] => rounds.map(round => round.operations / round.seconds)
  const highest = Math.max(...contenders.flatMap(ratesOf))
  const length = (rate: number): number => Math.round((rate / highest) * BAR_WIDTH)
  const bars = contenders.map((summary, index) => {
    const [low, high] = [length(Math.min(...ratesOf(summary))), length(Math.max(...ratesOf(summary)))]
    return `<g transform="translate(${LABEL_WIDTH} ${(index + 1) * LINE})">
  <text x="-6" y="11" text-anchor="end">${summary.name}</text>
  <rect class="${isOurs(summary.name) ? 'ours' : 'peer'}" width="${length(summary.rate)}" height="14"/>
  <line x1="${low}" x2="${high}" y1="7" y2="7"/>
  <text x="${high + 6}" y="11">${figure(summary.rate)}</text>
</g>`
  })
  return `<g transform="translate(${left} ${top})">\n<text class="title" y="11">${name}</text>\n${bars.join('\n')}\n</g>`
}
