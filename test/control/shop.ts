import { defineApi, defineEndpoint, defineService, defineStream } from 'mockdash'
import { type StartOptions, startMockServer } from 'mockdash/node'
import { onTestFinished } from 'vitest'
import * as z from 'zod'

const Category: z.ZodType = z
  .object({ name: z.string(), parent: z.lazy(() => Category).optional() })
  .meta({ id: 'Category' })
const Pet = z
  .object({ id: z.int(), name: z.string(), category: Category.optional() })
  .meta({ id: 'Pet' })

export const shop = {
  info: defineApi({ title: 'Shop', basePath: '/v1' }),
  getPet: defineEndpoint({
    method: 'GET',
    path: '/pets/:id',
    summary: 'Read a pet',
    input: { param: { id: z.int() }, query: { full: z.boolean().optional() } },
    response: Pet,
    errors: { 404: z.object({ message: z.string() }) },
    auth: [
      { type: 'apiKey', in: 'header', name: 'X-Shop' },
      { type: 'apiKey', in: 'query', name: 'pass' },
    ],
  }),
  addPet: defineEndpoint({
    method: 'POST',
    path: '/pets',
    input: { json: Pet.omit({ id: true }) },
    response: Pet,
  }),
  listPets: defineEndpoint({ method: 'GET', path: '/pets', response: z.array(Pet) }),
  logIn: defineEndpoint({
    method: 'POST',
    path: '/login',
    input: {
      json: z.object({ user: z.string(), password: z.string() }),
      form: { user: z.string(), password: z.string(), photo: z.file().optional() },
    },
    response: z.object({ accessToken: z.string(), note: z.string() }),
  }),
  prices: defineStream({
    path: '/prices',
    transport: 'sse',
    events: { tick: z.object({ price: z.number() }) },
  }),
  wallet: defineService({
    path: '/wallet',
    protocol: 'jsonrpc',
    endpoints: {
      getBalance: defineEndpoint({ params: { account: z.string() }, response: z.number() }),
    },
  }),
}

/** Starts the shop until the test ends. `control` calls its control API, and `api` the shop itself. */
export async function startShop(options: StartOptions = {}) {
  const server = await startMockServer(shop, { streamInterval: 60_000, ...options })
  onTestFinished(server.close)
  const caller =
    (prefix: string) => async (route: string, body?: unknown, headers?: Record<string, string>) => {
      const [method, path] = route.split(' ')
      const sent = body === undefined || typeof body === 'string' ? body : JSON.stringify(body)
      const url = `http://127.0.0.1:${server.port}${prefix}${path}`
      const response = await fetch(url, {
        method,
        body: sent,
        headers: { 'content-type': 'application/json', ...headers },
      })
      const text = await response.text()
      const isJson = response.headers.get('content-type')?.includes('json')
      return {
        status: response.status,
        headers: response.headers,
        text,
        body: isJson ? JSON.parse(text) : undefined,
      }
    }
  return { server, control: caller('/__mockdash'), api: caller('') }
}

export const inScope = (name: string) => ({ 'x-mockdash-scope': name })
