import pluralize from 'pluralize'

const WORD_BOUNDARY = /[^\p{L}\p{M}\p{N}]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u
const VALID_NAME = /^(?!(?:__proto__|_cursor|AND|OR|NOT)$)[\p{L}_][\p{L}\p{M}\p{N}_]*$/u

export function wordsOf(name: string): string[] {
  return name
    .split(WORD_BOUNDARY)
    .filter(word => word !== '')
    .map(word => word.toLowerCase())
}

export function upperFirst(name: string): string {
  return name.replace(/^./u, first => first.toUpperCase())
}

export function pascalCase(words: readonly string[]): string {
  return words.map(upperFirst).join('')
}

/** A leading digit gets an underscore, since JavaScript moves integer-like keys to the front. */
export function camelCase([first = '', ...rest]: readonly string[]): string {
  return (/^\p{L}/u.test(first) ? first : `_${first}`) + pascalCase(rest)
}

export interface Noun {
  readonly singular: readonly string[]
  readonly plural: readonly string[]
}

export function nounOf(name: string): Noun {
  const words = wordsOf(name)
  const last = words.pop() ?? 'table'
  const singular = pluralize.singular(last) || last
  // A name that is plural already keeps its own spelling: "indexes", not "indices".
  return {
    singular: [...words, singular],
    plural: [...words, singular === last ? pluralize.plural(last) : last],
  }
}

/** The first candidate that is free, or else the last one with a number from 2 up. */
export function freeName(candidates: readonly string[], isTaken: (name: string) => boolean): string {
  let name = candidates.find(candidate => !isTaken(candidate))
  for (let number = 2; name === undefined || isTaken(name); number++) name = `${candidates.at(-1)}${number}`
  return name
}

/** Refuses a name from the options that a query could not use. */
export function checkName(name: string, isTaken: (name: string) => boolean, place: string): string {
  if (!VALID_NAME.test(name)) {
    throw new Error(`${JSON.stringify(name)} cannot name ${place}: use letters, digits and underscores.`)
  }
  if (isTaken(name)) throw new Error(`${JSON.stringify(name)} cannot name ${place}: the name is taken.`)
  return name
}
