import { isUtf8 } from 'node:buffer'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { codeOf } from './test-support/streams.js'
import { decodeText } from './text.js'
import { Writer } from './writer.js'

async function loadWithoutBuffer() {
  vi.resetModules()
  // The test runner itself needs Buffer, so only its methods are hidden.
  vi.stubGlobal(
    'Buffer',
    Object.assign(function Stub() {}, Buffer),
  )
  return (await import('./text.js').finally(() => vi.unstubAllGlobals())).decodeText
}

describe.each([
  ["with Node's decoder", decodeText],
  ['with TextDecoder alone', await loadWithoutBuffer()],
])('%s', (_, decode) => {
  test('any text comes back exactly, from the middle of a buffer', () => {
    const anyText = fc.oneof(
      fc.string({ maxLength: 40, size: 'max' }),
      fc.string({ unit: 'binary', maxLength: 100, size: 'max' }),
    )
    fc.assert(
      fc.property(fc.constantFrom('', '\ufeff', '\ufffd', '\0'), anyText, (lead, rest) => {
        const bytes = new Writer(8)
          .byte(0xff)
          .text(lead + rest)
          .byte(0xff)
          .take()
        expect(decode(bytes, 1, bytes.length - 1)).toBe(lead + rest)
      }),
      { numRuns: 500 },
    )
  })

  test('invalid bytes are refused, never replaced', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 30 }), bytes => {
        expect(codeOf(() => decode(bytes))).toBe(isUtf8(bytes) ? 'nothing thrown' : 'BAD_TEXT')
      }),
    )
  })
})
