/** A misspelt option would otherwise switch off, in silence, whatever it was meant to protect. */
export function checkKnownOptions<Options extends object>(
  options: Options,
  known: Readonly<Record<keyof Options, true>>,
  owner: string,
): void {
  const unknown = Object.keys(options).find(name => !Object.hasOwn(known, name))
  if (unknown === undefined) return
  const names = Object.keys(known).join(', ')
  throw new TypeError(
    `${owner} has the unknown option ${JSON.stringify(unknown)}. The options are: ${names}.`,
  )
}
