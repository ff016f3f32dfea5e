/** A payload that the explorer offers by its title. */
export interface ExplorerExample {
  readonly title: string
  readonly payload: Readonly<Record<string, unknown>>
}

/** The options are written into the page, so whoever can open it can read them. */
export interface ExplorerOptions {
  /** The path of the RQL routes on the same origin, such as `/api`. Default: the page's own path. */
  readonly endpoint?: string
  /** The page opens with the first in its editor. None runs until it is asked to. */
  readonly examples?: readonly ExplorerExample[]
}
