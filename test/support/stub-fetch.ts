import { createApiClient } from 'mockdash'

export const BASE = 'http://localhost'

type Answer = (request: Request, attempt: number) => Response | Promise<Response>

/** A client whose `fetch` records each request and gives a fixed answer. */
export function stubClient<Api extends object>(
  apiSchema: Api,
  answer: Answer = () => Response.json('ok'),
  options = {},
) {
  const requests: Request[] = []
  const fetch = (request: Request) => answer(request, requests.push(request.clone()))
  const client = createApiClient<Api>({ apiSchema, baseURL: BASE, fetch, ...options } as never)
  return { ...client, requests, lastUrl: () => requests.at(-1)?.url.replace(BASE, '') }
}

/** A response whose body comes in exactly these chunks. */
export const chunked = (chunks: (string | Uint8Array)[]) =>
  new Response(ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk))))

export async function collect<Item>(items: AsyncIterable<Item>, limit = Infinity) {
  const all: Item[] = []
  for await (const item of items) if (all.push(item) >= limit) break
  return all
}
