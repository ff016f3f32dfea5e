import { createEngine, defineContract } from '@rql/core'
import { z } from 'zod'
import type { Task } from '../../load/drive.js'
import { resultOf } from '../../load/http-task.js'
import { type CoreOptions, createBlog } from './blog.js'

export function start({ rows, output }: CoreOptions): Task {
  const { posts, authors, comments } = createBlog(rows)
  const read = { type: 'GET', group: 'blog' } as const

  const listPosts = defineContract({
    ...read,
    name: 'listPosts',
    description: 'Every post',
    params: z.object({}),
    output: z.array(z.object({ id: z.number(), title: z.string(), views: z.number() })),
    relations: {
      author: {
        contractName: 'getAuthor',
        params: { id: '{{ parent.authorId }}' },
        batch: { param: 'id', as: 'ids' },
      },
      comments: {
        contractName: 'listComments',
        params: { postId: '{{ parent.id }}' },
        batch: { param: 'postId', as: 'postIds' },
      },
    },
    resolve: async () => posts,
  })
  const getAuthor = defineContract({
    ...read,
    name: 'getAuthor',
    description: 'One author',
    params: z.object({ id: z.number() }),
    output: z.object({ id: z.number(), name: z.string() }).nullable(),
    resolve: async ({ id }) => authors[id] ?? null,
    resolveBatch: async ({ ids }) => new Map((ids as number[]).map(id => [id, authors[id] ?? null])),
  })
  const listComments = defineContract({
    ...read,
    name: 'listComments',
    description: "A post's comments",
    params: z.object({ postId: z.number() }),
    output: z.array(z.object({ id: z.number(), body: z.string() })),
    resolve: async ({ postId }) => comments[postId] ?? [],
    resolveBatch: async ({ postIds }) => new Map((postIds as number[]).map(id => [id, comments[id] ?? []])),
  })

  // One batch for a level, as with DataLoader.
  const engine = createEngine({
    contracts: [listPosts, getAuthor, listComments],
    budgets: { maxBatchSize: Infinity },
  })
  const select = {
    id: true,
    title: true,
    views: true,
    author: { select: { id: true, name: true } },
    comments: { select: { id: true, body: true } },
  }
  const payload = { result: { contract: 'listPosts', params: {}, select } }
  const asObjects = (): Promise<unknown> => engine.execute(payload)
  const asJson = async (): Promise<string | Uint8Array> => (await engine.executeJson(payload)).body
  return {
    lanes: 1,
    operation: output === 'json' ? asJson : asObjects,
    answer: async () =>
      resultOf([Buffer.from(output === 'json' ? await asJson() : JSON.stringify(await asObjects()))]),
  }
}
