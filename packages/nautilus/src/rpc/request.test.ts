import { expect, test } from 'vitest'
import { leadingId } from './request.js'

test.each([
  ['{"jsonrpc":"2.0","id":12,"method":"query.createMany","params":{', '12'],
  ['{"jsonrpc": "2.0", "method": "query.create", "id": "a-1", "params": {', '"a-1"'],
  ['{"params":{"data":{"id":7,', 'null'],
  ['{"id":1.5,', 'null'],
  ['{"id":12', 'null'],
])('the id of a line that starts %s is %s', (head, id) => {
  expect(leadingId(Buffer.from(head))).toBe(id)
})
