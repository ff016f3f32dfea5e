import type { Description } from '@rql/core'

/** A client chooses the group, the flags and, under a path with a parameter, the mount point. */
const MAX_DOCUMENTS = 64
const MAX_BYTES = 128 * 1024 * 1024

/** Discovery documents as bytes, kept for as long as the engine keeps the description that they were made from. */
export class DocumentCache {
  readonly #byDescription = new WeakMap<Description, Map<string, Uint8Array<ArrayBuffer>>>()

  get(description: Description, key: string, write: () => string): Uint8Array<ArrayBuffer> {
    const documents = this.#byDescription.get(description) ?? new Map<string, Uint8Array<ArrayBuffer>>()
    const document = documents.get(key) ?? (new TextEncoder().encode(write()) as Uint8Array<ArrayBuffer>)
    // A Map keeps its order, so the first key is the one used longest ago.
    documents.delete(key)
    documents.set(key, document)
    let bytes = [...documents.values()].reduce((sum, { length }) => sum + length, 0)
    for (const [oldest, { length }] of documents) {
      if (oldest === key || (documents.size <= MAX_DOCUMENTS && bytes <= MAX_BYTES)) break
      documents.delete(oldest)
      bytes -= length
    }
    this.#byDescription.set(description, documents)
    return document
  }
}
