import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { quote } from '../../src/codegen/index.js'
import { messageOf } from '../../src/errors.js'
import { SourceError } from '../../src/source-error.js'

/** Writes a file that must not exist yet. */
export function createFile(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text, { flag: 'wx' })
  } catch (cause) {
    throw new SourceError(path, `cannot be created: ${messageOf(cause)}`, { cause })
  }
}

export const listOf = (sources: string[]): string => `[${sources.map(quote).join(', ')}]`

export const configText = (sources: string[]): string => `\
import { defineConfig } from 'mockdash/node'

export default defineConfig({
  sources: ${listOf(sources)},
  // Generated dates lie around today. Remove this line to get the same data every day.
  now: 'today',
})
`

export const VITE_CONFIG = `\
import { mockdash } from 'mockdash/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [mockdash()],
})
`

/** The contract for a project that has no API description. */
export const STARTER = {
  path: 'specs/api.ts',
  text: `\
// Describe your API here. The mock follows every change, and createApiClient takes its types from
// this file.
import { defineApi, defineEndpoint } from 'mockdash'
import * as z from 'zod'

export const api = defineApi({ title: 'Todos', basePath: '/api' })

export const Todo = z
  .object({ id: z.int(), title: z.string().min(1), done: z.boolean(), createdAt: z.iso.datetime() })
  .meta({ id: 'Todo' })

export const listTodos = defineEndpoint({
  method: 'GET',
  path: '/todos',
  input: { query: { done: z.boolean().optional() } },
  response: z.array(Todo),
})

export const addTodo = defineEndpoint({
  method: 'POST',
  path: '/todos',
  input: { json: z.object({ title: Todo.shape.title, done: z.boolean().default(false) }) },
  status: 201,
  response: Todo,
})

export const updateTodo = defineEndpoint({
  method: 'PATCH',
  path: '/todos/:id',
  input: { param: { id: z.int() }, json: Todo.pick({ title: true, done: true }).partial() },
  response: Todo,
})

export const deleteTodo = defineEndpoint({
  method: 'DELETE',
  path: '/todos/:id',
  input: { param: { id: z.int() } },
  status: 204,
  response: z.void(),
})
`,
}
