import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

export const User = z.object({
  id: z.int(),
  username: z.string(),
  email: z.email(),
  following: z.boolean(),
  followersCount: z.int(),
  followingCount: z.int(),
})

export const Post = z.object({
  id: z.int(),
  title: z.string(),
  author: User,
  liked: z.boolean(),
  likesCount: z.int(),
  updatedAt: z.iso.datetime(),
})

/** An endpoint from its route, such as `GET /posts`. */
export function route(text: string, response: z.ZodType = z.void(), more: object = {}) {
  const [method, path] = text.split(' ')
  return defineEndpoint({ method: method as 'GET', path, response, ...more })
}

const query = { likedBy: z.string().optional(), liked: z.boolean().optional() }
const edit = { json: Post.pick({ title: true, liked: true }).partial() }

export const blog = {
  me: route('GET /me', User),
  users: route('GET /users', z.array(User)),
  user: route('GET /users/:id', User),
  follow: route('PUT /users/:id/follow'),
  unfollow: route('DELETE /users/:id/follow'),
  followers: route('GET /users/:id/followers', z.array(User)),
  following: route('GET /users/:id/following', z.array(User)),
  posts: route('GET /posts', z.array(Post), { input: { query } }),
  write: route('POST /posts', Post, { input: edit }),
  post: route('GET /posts/:id', Post),
  edit: route('PATCH /posts/:id', Post, { input: edit }),
  remove: route('DELETE /posts/:id'),
  like: route('POST /posts/:id/like', Post),
  unlike: route('DELETE /posts/:id/like', Post),
  likers: route('GET /posts/:id/likes', z.array(User)),
  bookmarks: route('GET /me/bookmarks', z.array(Post)),
  bookmark: route('PUT /me/bookmarks/:id'),
  unbookmark: route('DELETE /me/bookmarks/:id'),
  isBookmarked: route('GET /me/bookmarks/:id'),
  feed: route('GET /feed', z.array(Post)),
}
