import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Reader } from './reader.js'
import { TextWindow } from './text-window.js'

const window = new TextWindow()

const cell = fc.oneof(fc.string({ maxLength: 280, size: 'max' }), fc.string({ unit: 'binary' }))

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
      const texts = order.map(({ bytes, start, end }) => window.read(bytes, start, end))
      expect(texts).toEqual(order.map(read => read.text))
    }),
  )
})

test('refuses bytes that are not UTF-8', () => {
  expect(() => window.read(Uint8Array.of(0x61, 0x61, 0x61, 0x61, 0xff), 0, 5)).toThrow('UTF-8')
})

test('a reader sees new bytes in a buffer that is used again', () => {
  const bytes = Buffer.from('aaaabbbb')
  const reader = new Reader()
  expect(reader.reset(bytes).text(4)).toBe('aaaa')
  bytes.write('ccccdddd')
  expect([reader.reset(bytes).text(4), reader.text()]).toEqual(['cccc', 'dddd'])
})
