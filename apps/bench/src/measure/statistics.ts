export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const below = sorted[Math.floor((sorted.length - 1) / 2)]
  const above = sorted[Math.floor(sorted.length / 2)]
  if (below === undefined || above === undefined) throw new Error('A median needs at least one value.')
  return (below + above) / 2
}

/** Half the range, as a fraction of the median. */
export function spread(values: readonly number[]): number {
  return (Math.max(...values) - Math.min(...values)) / 2 / median(values)
}

/** The last quarter of a series over its second. The first is left out, since bounded caches fill then. */
export function drift(series: readonly number[]): number {
  const quarter = Math.floor(series.length / 4)
  return median(series.slice(-quarter)) / median(series.slice(quarter, 2 * quarter))
}
