import { defineEndpoint, defineService } from 'mockdash'
import * as z from 'zod'

export const Book = z.object({ id: z.int(), title: z.string() })

const limit = z.int().optional()

/** One list for each way of paging. */
export const pagedLists = {
  byPage: defineEndpoint({
    method: 'GET',
    path: '/books',
    input: { query: { page: z.int().min(1), limit } },
    response: z.object({ items: z.array(Book), totalPages: z.int() }),
    errors: { 404: z.object({ hint: z.string() }) },
  }),
  byOffset: defineEndpoint({
    method: 'GET',
    path: '/novels',
    input: { query: { offset: z.int().optional(), limit } },
    response: z.array(Book),
  }),
  byCursor: defineEndpoint({
    method: 'GET',
    path: '/manuals',
    input: { query: { cursor: z.string().optional(), limit } },
    response: z.object({ data: z.array(Book), nextCursor: z.string().nullable() }),
  }),
  addBook: defineEndpoint({
    method: 'POST',
    path: '/books',
    input: { json: Book.omit({ id: true }) },
    response: Book,
  }),
  library: defineService({
    path: '/rpc',
    protocol: 'jsonrpc',
    endpoints: {
      search: defineEndpoint({
        params: { text: z.string(), window: z.object({ offset: z.int(), limit: z.int() }) },
        response: z.array(Book),
      }),
    },
  }),
}
