import { expect, test } from 'vitest'
import { JsonOutput, literal, viewOf } from './json-output.js'

test('a string is copied just when JSON would not escape it, wherever the byte lies', () => {
  const wrong = []
  for (const filler of [0x20, 0x23, 0x5d, 0x80, 0xff]) {
    for (let byte = 0; byte < 256; byte++) {
      for (let place = 0; place < 11; place++) {
        const bytes = Buffer.alloc(11, filler).fill(byte, place, place + 1)
        const quoted = `"${bytes.toString('latin1')}"`
        const plain = JSON.stringify(bytes.toString('latin1')) === quoted
        const out = new JsonOutput(1)
        const copied = out.appendPlainString(viewOf(bytes), 0, bytes.length)
        if (copied !== plain || out.written().toString('latin1') !== (plain ? quoted : '')) wrong.push(quoted)
      }
    }
  }
  expect(wrong).toEqual([])
})

test('literals of any length follow one another as the buffer grows', () => {
  const texts = ['', 'a', 'é', 'abc', 'abcd', ',"naïve":', 'x'.repeat(100)]
  const out = new JsonOutput(1)
  for (const text of texts) out.appendLiteral(literal(text))
  expect(out.written().toString()).toBe(texts.join(''))
})
