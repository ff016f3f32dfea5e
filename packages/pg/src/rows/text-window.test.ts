import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeReceivedText } from './text-window.js'

const cell = fc.oneof(fc.string({ maxLength: 140, size: 'max' }), fc.string({ unit: 'binary' }))

test('reads every cell exactly, forwards, backwards and across buffers', () => {
  fc.assert(
    fc.property(fc.array(fc.array(cell, { maxLength: 40, size: 'max' }), { maxLength: 3 }), buffers => {
      const reads = buffers.flatMap(cells => {
        const bytes = new TextEncoder().encode(cells.join(''))
        let end = 0
        return cells.map(text => {
          const start = end
          end += Buffer.byteLength(text)
          return { bytes, start, end, text }
        })
      })
      const order = [...reads, ...reads.toReversed()]
      const texts = order.map(({ bytes, start, end }) => decodeReceivedText(bytes, start, end))
      expect(texts).toEqual(order.map(read => read.text))
    }),
  )
})

test('refuses bytes that are not UTF-8', () => {
  expect(() => decodeReceivedText(Uint8Array.of(0x61, 0xff), 0, 2)).toThrow('UTF-8')
})
