import { times } from '../../load/drive.js'

export interface Post {
  readonly id: number
  readonly title: string
  readonly views: number
  readonly authorId: number
}

export interface Author {
  readonly id: number
  readonly name: string
}

export interface Comment {
  readonly id: number
  readonly postId: number
  readonly body: string
}

export interface CoreOptions {
  readonly rows: number
  /** Whether an operation ends with the response's objects or with its text. */
  readonly output: 'objects' | 'json'
}

/** Rows in memory. Authors and comments are indexed by the key that a post has for them. */
export interface Blog {
  readonly posts: Post[]
  readonly authors: Author[]
  readonly comments: Comment[][]
}

const POSTS_BY_AUTHOR = 10

export function createBlog(rows: number): Blog {
  const authors = times(rows / POSTS_BY_AUTHOR, id => ({ id, name: `Author ${id}` }))
  return {
    authors,
    posts: times(rows, id => ({ id, title: `Post ${id}`, views: id * 7, authorId: id % authors.length })),
    comments: times(rows, postId => times(2, n => ({ id: 2 * postId + n, postId, body: `Comment ${n}` }))),
  }
}

export function expectedPosts(rows: number): unknown {
  const { posts, authors, comments } = createBlog(rows)
  return posts.map(({ authorId, ...post }) => ({
    ...post,
    author: authors[authorId],
    comments: comments[post.id]?.map(({ id, body }) => ({ id, body })),
  }))
}
