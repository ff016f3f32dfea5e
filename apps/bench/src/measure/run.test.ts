import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { drive } from '../load/drive.js'
import { httpTask } from '../load/http-task.js'
import { listen } from '../load/listen.js'
import { underLoad } from './launch.js'
import { runWorkload } from './run.js'

/** Contenders that give these answers, and a log of what is asked of them. */
function race(answers: Record<string, unknown>, expected?: () => unknown) {
  const log: string[] = []
  const contenders = Object.entries(answers).map(([name, answer]) => ({
    name,
    expected,
    start: async () =>
      underLoad(undefined, {
        lanes: 1,
        operation: () => log.push(name),
        answer: async () => answer,
        close: () => log.push(`stop ${name}`),
      }),
  }))
  const result = runWorkload(
    { name: 'test', description: '', contenders, marks: [] },
    {
      environment: undefined as never,
      settings: { rounds: 3, duration: 0, warmup: 0, soak: 0 },
      countDatabaseCpu: async () => async () => 0,
      onProgress() {},
    },
  )
  return { log, result }
}

test('warms every contender, then interleaves their rounds', async () => {
  const { log, result } = race({ a: { x: 1, y: [null] }, b: { y: [null], x: 1 } })
  await result
  expect(log).toEqual(['a', 'b', 'a', 'b', 'b', 'a', 'a', 'b', 'stop a', 'stop b'])
})

test.each([
  [[{ id: 2 }], 'answer.0.id is 2, where a has 1'],
  [[{ id: '1' }], "answer.0.id is '1', where a has 1"],
  [[], 'answer.0 is undefined'],
  [[{ id: 1, more: null }], 'answer.0.more is null'],
  [{ 0: { id: 1 } }, 'answer is {'],
])('measures nothing when a contender answers %j', async (wrong, message) => {
  const { log, result } = race({ a: [{ id: 1 }], b: wrong })
  await expect(result).rejects.toThrow(`b: Wrong answer: ${message}`)
  expect(log).toEqual(['stop a', 'stop b'])
})

test('catches contenders that agree with each other and not with the data', async () => {
  await expect(race({ a: 1, b: 1 }, () => 2).result).rejects.toThrow('a: Wrong answer: answer is 1')
})

async function serve(reply: { status: number; body: object }) {
  const server = createServer((_, response) => {
    response.statusCode = reply.status
    response.end(JSON.stringify(reply.body))
  })
  const task = httpTask(await listen(server), 2, [{ path: '/' }])
  onTestFinished(() => {
    task.close()
    server.close()
  })
  return task
}

test('reads a response of many chunks, and fails a round once the answer changes', async () => {
  const result = 'é'.repeat(500_000)
  const reply = { status: 200, body: { data: { result } } as object }
  const task = await serve(reply)
  expect(await task.answer()).toEqual([result])
  expect((await drive(task, 0)).operations).toBe(2)

  reply.body = { data: { result: null }, errors: [{ message: 'busy' }] }
  await expect(drive(task, 0)).rejects.toThrow('Wrong answer under load')
})

test.each([
  [200, { data: { result: null }, errors: [{ message: 'busy' }] }, 'busy'],
  [503, { data: { result: 1 } }, 'HTTP/1.1 503'],
])('takes no failure for an answer: status %i', async (status, body, message) => {
  await expect((await serve({ status, body })).answer()).rejects.toThrow(message)
})
