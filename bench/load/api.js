/** The contract under load, as the text of a module that differs with each version. */
export const apiModule = (version) => `
import { defineEndpoint, defineService, defineStream } from 'mockdash'
import * as z from 'zod'

const Note = z.object({ id: z.int(), title: z.string(), done: z.boolean(), createdAt: z.iso.datetime() }).meta({ id: 'Note' })
const Draft = Note.pick({ title: true, done: true })
const Tick = z.object({ symbol: z.string(), price: z.number() })
const param = { id: z.int() }
const query = { limit: z.int().optional(), done: z.boolean().optional() }

export const listNotes = defineEndpoint({ method: 'GET', path: '/notes', input: { query }, response: z.array(Note) })
export const createNote = defineEndpoint({ method: 'POST', path: '/notes', input: { json: Draft }, status: 201, response: Note })
export const getNote = defineEndpoint({ method: 'GET', path: '/notes/:id', input: { param }, response: Note })
export const editNote = defineEndpoint({ method: 'PATCH', path: '/notes/:id', input: { param, json: Draft.partial() }, response: Note })
export const deleteNote = defineEndpoint({ method: 'DELETE', path: '/notes/:id', input: { param }, status: 204, response: z.void() })
export const weather = defineEndpoint({
  method: 'GET',
  path: '/weather',
  summary: 'Version ${version}',
  input: { query: { city: z.string() } },
  response: z.object({ city: z.string(), temperature: z.number() }),
})
export const feed = defineStream({ path: '/feed', transport: 'sse', events: { tick: Tick } })
export const changes = defineStream({ path: '/changes', transport: 'sse', events: { note: Note } })
export const chat = defineStream({ path: '/chat', transport: 'websocket', server: { tick: Tick }, client: { say: Draft } })
export const rpc = defineService({
  path: '/rpc',
  protocol: 'jsonrpc',
  endpoints: {
    rate: defineEndpoint({ params: z.object({ amount: z.number() }), response: z.number() }),
    watch: defineEndpoint({ response: z.boolean(), stream: Tick }),
  },
})
`
