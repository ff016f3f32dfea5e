/** Three significant digits, with a dash for a figure that was not measured. */
export function figure(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return '-'
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 })
}

/** Gains a digit where rounding would hide which side of `bound` it is on. */
export function ratio(value: number | undefined, bound?: number): string {
  if (value === undefined || Number.isNaN(value)) return '-'
  return `${value.toFixed(value.toFixed(2) === bound?.toFixed(2) ? 3 : 2)}×`
}

/** A Markdown table that also reads well in a terminal. The first `textColumns` are aligned left. */
export function table(head: readonly string[], rows: readonly string[][], textColumns: number): string {
  const columns = head.map((title, index) => ({
    width: Math.max(3, title.length, ...rows.map(row => row[index]?.length ?? 0)),
    isText: index < textColumns,
  }))
  const line = (cells: readonly string[]): string => {
    const padded = columns.map(({ width, isText }, index) =>
      cells[index]?.[isText ? 'padEnd' : 'padStart'](width),
    )
    return `| ${padded.join(' | ')} |`
  }
  const rule = columns.map(({ width, isText }) => (isText ? '' : ':').padStart(width, '-'))
  return [head, rule, ...rows].map(line).join('\n')
}
