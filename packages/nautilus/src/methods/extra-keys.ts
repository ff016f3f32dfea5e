import { failure, shortened } from '../errors.js'
import type { Link, Model } from '../models/model.js'
import { isObject, type JsonObject } from '../rpc/json.js'

const NESTED_WRITE = /^(?:(?:create|update|delete)(?:Many)?|upsert|connect(?:OrCreate)?|disconnect|set)$/

/** A client may never read stderr, and a full pipe would stop the engine. */
const MAX_WARNINGS = 20

/**
 * Keys of `data` that are not fields. The generated clients pass on every key of the caller's object, which
 * may be a record with its includes, so these must be let through. A nested write is refused, since
 * answering it with success would lose its rows.
 */
export class ExtraKeys {
  readonly #warn: (message: string) => void
  readonly #warnings = new Set<string>()

  constructor(warn: (message: string) => void) {
    this.#warn = warn
  }

  check(model: Model, data: JsonObject): void {
    for (const key of Object.keys(data)) {
      if (model.findField(key)) continue
      const link = model.findLink(key)
      if (!link)
        this.#warnOnce(`Model ${model.name} has no field '${shortened(key)}', so its value is not saved.`)
      else if (isNestedWrite(link, data[key])) {
        const remedy = `write ${link.target.name} with a request of its own, or set the foreign key`
        throw failure('UnsupportedOperation', `'${key}' holds a nested write; ${remedy}`)
      }
    }
  }

  #warnOnce(message: string): void {
    if (this.#warnings.size === MAX_WARNINGS || this.#warnings.has(message)) return
    this.#warnings.add(message)
    this.#warn(message)
  }
}

function isNestedWrite({ target }: Link, value: unknown): boolean {
  const isInstruction = (key: string): boolean =>
    NESTED_WRITE.test(key) && !target.findField(key) && !target.findLink(key)
  return isObject(value) && Object.keys(value).some(isInstruction)
}
