import { defineEndpoint, defineService, defineStream } from 'mockdash'
import * as z from 'zod'

const Task = z.object({ id: z.int(), title: z.string().min(3, 'Too short') })

export const listTasks = defineEndpoint({ method: 'GET', path: '/tasks', response: z.array(Task) })

export const addTask = defineEndpoint({
  method: 'POST',
  path: '/tasks',
  input: { json: Task.omit({ id: true }) },
  status: 201,
  response: Task,
})

export const deleteTask = defineEndpoint({
  method: 'DELETE',
  path: '/tasks/:id',
  input: { param: { id: z.int() } },
  status: 204,
  response: z.void(),
})

export const activity = defineStream({
  path: '/activity',
  transport: 'sse',
  events: { visit: z.object({ firstName: z.string() }) },
})

export const chat = defineStream({
  path: '/chat/:room',
  transport: 'websocket',
  server: { said: z.object({ text: z.string() }) },
  client: { say: z.object({ text: z.string() }) },
})

export const stats = defineService({
  path: '/stats',
  protocol: 'jsonrpc',
  endpoints: { online: defineEndpoint({ response: z.void(), stream: z.int().min(1).max(99) }) },
})
