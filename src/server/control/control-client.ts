import type { Issue } from '../../errors.js'
import { encodeJson, readLines, readSse } from '../../protocols/index.js'
import type { JournalEntry } from '../journal/journal.js'
import type { ControlResult, ControlRoute, ControlRoutes } from './types.js'

/** The control API refused a request, or could not be reached. */
export class ControlError extends Error {
  override readonly name = 'ControlError'

  constructor(
    message: string,
    /** 0 where there was no answer. */
    readonly status: number,
    readonly issues: readonly Issue[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

interface ControlRequest<Body = unknown> {
  params?: Record<string, string>
  query?: Record<string, string | number | string[] | undefined>
  body?: Body
  signal?: AbortSignal
}

type BodyOf<Name extends ControlRoute> = ControlRoutes[Name] extends { body: infer Body }
  ? Body
  : undefined

/** The query that says where a resource is nested. */
export const parentQuery = (parent: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(parent).map(([param, value]) => [`parent.${param}`, value]))

/** Not every browser can loop over a stream. */
export async function* chunksOf({ body }: Response): AsyncGenerator<Uint8Array> {
  const reader = body?.getReader()
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      yield next.value
    }
  } finally {
    await reader?.cancel().catch(() => {})
  }
}

/** Calls the control API, from Node or from the dashboard. */
export class ControlClient {
  /** @param url The address of `/__mockdash`. */
  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string> = {},
  ) {}

  async call<Name extends ControlRoute>(
    route: Name,
    request?: ControlRequest<BodyOf<Name>>,
  ): Promise<ControlResult<Name>> {
    const response = await this.send(route, request)
    return response.status === 204 ? undefined : response.json()
  }

  /** The journal so far and as it grows, until the server closes or the signal aborts. */
  async *follow(request: ControlRequest<undefined>): AsyncGenerator<JournalEntry> {
    const response = await this.send('GET /journal/stream', request)
    for await (const { lines } of readSse(readLines(chunksOf(response)), {})) {
      yield JSON.parse(lines.join('\n'))
    }
  }

  private async send(
    route: string,
    { params, query = {}, body, signal }: ControlRequest = {},
  ): Promise<Response> {
    const [method, path = ''] = route.split(' ')
    const pairs = Object.entries(query).flatMap(([name, value]) =>
      [value ?? []].flat().map((item) => [name, `${item}`]),
    )
    const filled = path.replace(/:(\w+)/g, (_, name: string) =>
      encodeURIComponent(params?.[name] ?? ''),
    )
    const search = pairs.length ? `?${new URLSearchParams(pairs)}` : ''
    const text = body === undefined ? undefined : encodeJson(body)
    const init = { method, headers: this.headers, body: text, signal }
    const response = await fetch(this.url + filled + search, init).catch((cause: unknown) => {
      throw new ControlError(`Nothing answers at ${this.url}. Is the mock server running?`, 0, [], {
        cause,
      })
    })
    if (response.ok) return response
    const { detail, issues }: { detail?: string; issues?: Issue[] } = Object(
      await response.json().catch(() => ({})),
    )
    const fallback = `${this.url} answered ${response.status}. Is this the address of a mock server?`
    throw new ControlError(detail ?? fallback, response.status, issues)
  }
}
