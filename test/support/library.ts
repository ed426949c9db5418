import { defineEndpoint, defineService } from 'mockdash'
import * as z from 'zod'

const Book = z
  .object({
    id: z.int(),
    title: z.string(),
    price: z.number(),
    shelf: z.string(),
    keeper: z.int(),
    stage: z.enum(['lent', 'shelved', 'lost']),
    entered: z.iso.datetime(),
  })
  .meta({ id: 'Book' })
const Member = z.object({ badge: z.int(), nick: z.string() }).meta({ id: 'Member' })
const Hits = z.object({ found: z.int(), books: z.array(Book) })
const optionalInt = z.int().optional()

/** An API whose habits no convention knows. */
export const library = {
  listBooks: defineEndpoint({
    method: 'GET',
    path: '/books',
    input: { query: { leaf: optionalInt, portion: optionalInt, priceCeiling: optionalInt } },
    response: Hits,
  }),
  addBook: defineEndpoint({
    method: 'POST',
    path: '/books',
    input: { json: Book.pick({ title: true }) },
    response: Book,
  }),
  getBook: defineEndpoint({ method: 'GET', path: '/books/:id', response: Book }),
  misplace: defineEndpoint({ method: 'POST', path: '/books/:id/mislay', response: z.void() }),
  donate: defineEndpoint({
    method: 'POST',
    path: '/front-desk',
    input: { json: Book.pick({ title: true, price: true }) },
    response: z.object({ thanks: z.string() }),
  }),
  listMembers: defineEndpoint({ method: 'GET', path: '/members', response: z.array(Member) }),
  addMember: defineEndpoint({
    method: 'POST',
    path: '/members',
    input: { json: Member.pick({ nick: true }) },
    response: Member,
  }),
  getMember: defineEndpoint({ method: 'GET', path: '/members/:who', response: Member }),
  desk: defineService({
    path: '/rpc',
    protocol: 'jsonrpc',
    endpoints: {
      peek: defineEndpoint({ params: z.object({ which: z.int() }), response: Book }),
    },
  }),
}
