import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const Post = z.object({ id: z.int(), title: z.string() })
const Comment = z.object({ id: z.int(), text: z.string() })

test('describing a nested resource leaves its parent as it was', async () => {
  const { server, post } = await open({
    read: defineEndpoint({ method: 'GET', path: '/posts/:id', response: Post }),
    create: defineEndpoint({ method: 'POST', path: '/posts', response: Post }),
    comment: defineEndpoint({
      method: 'GET',
      path: '/posts/:postId/comments/:id',
      response: Comment,
    }),
  })
  server.world.resources()
  const { headers } = await post('/posts', undefined)
  expect(headers.get('location')).toMatch(/\/posts\/26$/)
})
