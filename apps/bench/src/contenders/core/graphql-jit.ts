import DataLoader from 'dataloader'
import { GraphQLInt, GraphQLList, GraphQLObjectType, GraphQLSchema, GraphQLString, parse } from 'graphql'
import { compileQuery, isCompiledQuery } from 'graphql-jit'
import type { Task } from '../../load/drive.js'
import { resultOf } from '../../load/http-task.js'
import { type CoreOptions, createBlog, type Post } from './blog.js'

type Loaders = Record<'authors' | 'comments', DataLoader<number, unknown>>

const QUERY = '{ result { id title views author { id name } comments { id body } } }'

/** The query is parsed and compiled once, outside the measurement. Loaders last for one request. */
export function start({ rows, output }: CoreOptions): Task {
  const { posts, authors, comments } = createBlog(rows)
  const [int, text] = [{ type: GraphQLInt }, { type: GraphQLString }]
  const author = new GraphQLObjectType({ name: 'Author', fields: { id: int, name: text } })
  const comment = new GraphQLObjectType({ name: 'Comment', fields: { id: int, body: text } })
  const post = new GraphQLObjectType<Post, Loaders>({
    name: 'Post',
    fields: {
      id: int,
      title: text,
      views: int,
      author: { type: author, resolve: ({ authorId }, _, loaders) => loaders.authors.load(authorId) },
      comments: {
        type: new GraphQLList(comment),
        resolve: ({ id }, _, loaders) => loaders.comments.load(id),
      },
    },
  })
  const result = { type: new GraphQLList(post), resolve: async () => posts }
  const schema = new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields: { result } }) })
  const compiled = compileQuery(schema, parse(QUERY), undefined, { disableLeafSerialization: true })
  if (!isCompiledQuery(compiled)) throw new Error(`The query did not compile: ${compiled.errors}`)

  const asObjects = (): unknown => {
    const loaders: Loaders = {
      authors: new DataLoader(async ids => ids.map(id => authors[id])),
      comments: new DataLoader(async ids => ids.map(id => comments[id])),
    }
    return compiled.query(undefined, loaders, {})
  }
  const asJson = async (): Promise<string> => JSON.stringify(await asObjects())
  return {
    lanes: 1,
    operation: output === 'json' ? asJson : asObjects,
    answer: async () => resultOf([Buffer.from(await asJson())]),
  }
}
