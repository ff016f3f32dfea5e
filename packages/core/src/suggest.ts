const MAX_NAME_LENGTH = 100

/** A client's name, quoted and kept short enough for a message. */
export function quote(name: string): string {
  return JSON.stringify(name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name)
}

/** ` Did you mean "x"?` for the nearest acceptable name, or nothing when none is near. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  acceptable: (candidate: string) => boolean = () => true,
): string {
  if (name.length > MAX_NAME_LENGTH) return ''
  const typed = name.toLowerCase()
  let best: string | undefined
  let toBeat = Math.min(3, Math.ceil(name.length / 3)) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= toBeat) continue
    const distance = editDistance(typed, candidate.toLowerCase(), toBeat)
    if (distance < toBeat && acceptable(candidate)) {
      best = candidate
      toBeat = distance
    }
  }
  return best === undefined ? '' : ` Did you mean ${quote(best)}?`
}

/** Throws for a key that is nearly one of the names. Other keys are the author's own business. */
export function refuseMisspelt(options: object, names: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const meant = names.find(
      name => name !== key && editDistance(key.toLowerCase(), name.toLowerCase(), 2) < 2,
    )
    if (meant) throw new TypeError(`There is no option ${quote(key)}. Did you mean ${quote(meant)}?`)
  }
}

/** Levenshtein distance, or `cutoff` as soon as it cannot be less. */
function editDistance(from: string, to: string, cutoff: number): number {
  const row = Array.from({ length: to.length + 1 }, (_, index) => index)
  for (let i = 0; i < from.length; i++) {
    let diagonal = i
    let left = i + 1
    let least = left
    for (let j = 1; j <= to.length; j++) {
      const above = row[j] as number
      left = Math.min(above + 1, left + 1, diagonal + (from[i] === to[j - 1] ? 0 : 1))
      row[j] = left
      diagonal = above
      least = Math.min(least, left)
    }
    if (least >= cutoff) return cutoff
  }
  return row[to.length] as number
}
