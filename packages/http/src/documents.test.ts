import { expect, test } from 'vitest'
import { DocumentCache } from './documents.js'

test('a document is written once, until 64 others have been used since', () => {
  const cache = new DocumentCache()
  const description = { contracts: new Map(), groups: [] }
  const written = []
  const get = key => cache.get(description, key, () => `${written.push(key)}`)
  get('old')
  for (let other = 0; other < 63; other++) {
    get('kept')
    get(`other${other}`)
  }
  written.length = 0
  get('kept')
  get('old')
  expect(written).toEqual(['old'])
})
