import { defineEndpoint } from 'mockdash'
import * as z from 'zod'
import { open } from '../world/open.js'

export const User = z.object({
  id: z.int(),
  email: z.email(),
  role: z.enum(['reader', 'editor', 'admin']),
  active: z.boolean(),
})
export const Login = z.object({ email: z.email(), password: z.string() })
const Session = z.object({ accessToken: z.string(), refreshToken: z.string(), user: User })
const Post = z.object({ id: z.int(), title: z.string(), authorId: z.int() })
const Problem = z.object({ message: z.string() })

export const get = (path, response, more = {}) =>
  defineEndpoint({ method: 'GET', path, response, auth: 'bearer', ...more })
export const post = (path, json, response, more = {}) =>
  defineEndpoint({ method: 'POST', path, input: { json }, response, ...more })

export const blog = {
  signUp: post('/auth/signup', Login, User, { errors: { 409: Problem } }),
  logIn: post('/auth/login', Login, Session, { errors: { 401: Problem } }),
  refresh: post('/auth/refresh', z.object({ refreshToken: z.string() }), Session),
  logOut: defineEndpoint({ method: 'POST', path: '/auth/logout', status: 204, response: z.void() }),
  changePassword: post(
    '/me/password',
    z.object({ currentPassword: z.string(), newPassword: z.string() }),
    z.void(),
  ),
  me: get('/me', User),
  settings: get('/me/settings', z.object({ theme: z.string() })),
  saveSettings: post('/me/settings', z.object({ theme: z.string() }), z.void()),
  myPosts: get('/me/posts', z.array(Post)),
  users: get('/users', z.array(User)),
  user: get('/users/:id', User),
  posts: get('/posts', z.array(Post)),
  readPost: get('/posts/:id', Post),
  write: post('/posts', Post.pick({ title: true }), Post),
  stats: get('/stats', z.object({ visits: z.int() }), { roles: ['admin'] }),
}

export const ann = { email: 'ann@example.com', password: 'correct-horse' }
export const bob = { email: 'bob@example.com', password: 'battery-staple' }
export const bearer = (token) => ({ authorization: `Bearer ${token}` })

export async function openBlog(options?, api = blog) {
  const served = await open(api, options)
  const logIn = (person) => served.send('POST', '/auth/login', person)
  /** Signs up and in, and gives the headers of that user. */
  async function join(person) {
    await served.send('POST', '/auth/signup', person)
    return bearer((await logIn(person)).body.accessToken)
  }
  return { ...served, logIn, join }
}
