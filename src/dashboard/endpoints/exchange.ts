import type { Issue } from '../../errors.js'
import { isJsonLikeType } from '../../media-type.js'
import { jsonOrText, readLines, readSse, toFetchBody } from '../../protocols/index.js'
import type { RouteDetail } from '../../server/index.js'
import { chunksOf } from '../../server/index.js'
import { Store } from '../state/store.js'
import { usesSocket, type WireRequest } from './request.js'

const KEPT_MESSAGES = 100
const TEXT_TYPE = /^text\/|json|xml|yaml|urlencoded|javascript/

export interface LoggedMessage {
  id: number
  time: number
  isOwn: boolean
  event?: string
  text: string
}

interface Progress {
  isOpen: boolean
  status?: number
  durationMs?: number
  headers?: Record<string, string>
  issues?: Issue[]
  /** JSON or text; a `Blob` for anything else. */
  body?: unknown
  /** Newest first. */
  messages: LoggedMessage[]
  /** Why it ended badly. */
  failure?: string
}

/** The value of JSON, any other text as it is, and a `Blob` for the rest. */
async function readBody(response: Response): Promise<unknown> {
  const type = response.headers.get('content-type') ?? 'text/plain'
  if (!TEXT_TYPE.test(type)) return response.blob()
  const text = await response.text()
  return isJsonLikeType(type) ? jsonOrText(text) : text
}

/** One try of a call or stream, and what has come of it so far. */
export class Exchange extends Store<Progress> {
  private readonly began = performance.now()
  private readonly stopping = new AbortController()
  private socket: WebSocket | undefined

  constructor(
    private readonly route: RouteDetail,
    private readonly request: WireRequest,
  ) {
    super({ isOpen: true, messages: [] })
    this.setCookies(60)
    void this.run()
  }

  stop(): void {
    this.stopping.abort()
    this.socket?.close()
    this.update({ isOpen: false })
  }

  send(text: string): void {
    this.socket?.send(text)
    this.log(text, undefined, true)
  }

  private async run(): Promise<void> {
    try {
      await (usesSocket(this.route) ? this.overSocket() : this.overHttp())
    } catch (error) {
      const failure = `The connection ${this.value.status ? 'broke off' : 'failed'}: ${(error as Error).message}`
      if (!this.stopping.signal.aborted) this.update({ failure })
    }
    this.setCookies(0)
    this.update({ isOpen: false })
  }

  /** They are set for this path alone, so that they replace none of the app's own. */
  private setCookies(seconds: number): void {
    const { pathname } = new URL(this.request.url)
    for (const pair of this.request.cookies) {
      // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS or loopback
      document.cookie = `${pair.join('=')}; path=${pathname}; max-age=${seconds}`
    }
  }

  private async overHttp(): Promise<void> {
    const { url, method, headers, body } = this.request
    const response = await fetch(url, {
      method,
      headers,
      body: toFetchBody(body),
      redirect: 'manual',
      cache: 'no-store',
      signal: this.stopping.signal,
    })
    if (response.type === 'opaqueredirect') {
      return this.update({
        failure: 'The answer is a redirect, which a page may not read. Traffic shows it.',
      })
    }
    const issues = jsonOrText(response.headers.get('x-mockdash-issues') ?? '[]')
    this.answered(response.status, {
      headers: Object.fromEntries(response.headers),
      issues: Array.isArray(issues) ? issues : [],
    })
    const transport = response.ok && this.route.transport
    if (transport === 'sse') {
      for await (const { name, lines } of readSse(readLines(chunksOf(response)), {}))
        this.log(lines.join('\n'), name)
    } else if (transport === 'ndjson') {
      for await (const line of readLines(chunksOf(response))) if (line) this.log(line)
    } else if (transport === 'binary') {
      for await (const chunk of chunksOf(response)) this.log(`${chunk.length} bytes`)
    } else {
      this.update({ body: await readBody(response) })
    }
  }

  private overSocket(): Promise<void> {
    const { route, request } = this
    const socket = new WebSocket(request.url.replace('http', 'ws'))
    this.socket = socket
    socket.onopen = () => {
      this.answered(101)
      if (typeof request.body === 'string') this.send(request.body)
    }
    socket.onmessage = ({ data }: MessageEvent<string | Blob>) => {
      if (route.rpc && !route.messages.length) {
        this.update({ body: typeof data === 'string' ? jsonOrText(data) : data, messages: [] })
        this.stop()
      } else this.log(typeof data === 'string' ? data : `${data.size} bytes`)
    }
    return new Promise((resolve, reject) => {
      socket.onclose = ({ wasClean, code }) =>
        wasClean
          ? resolve()
          : reject(new Error(`the socket closed with ${code}. Traffic says why.`))
    })
  }

  private answered(status: number, more?: Partial<Progress>): void {
    this.update({ status, durationMs: performance.now() - this.began, ...more })
  }

  private log(text: string, event?: string, isOwn = false): void {
    const { messages } = this.value
    const message = { id: (messages[0]?.id ?? 0) + 1, time: Date.now(), isOwn, event, text }
    this.update({ messages: [message, ...messages].slice(0, KEPT_MESSAGES) })
  }

  private update(changes: Partial<Progress>): void {
    this.set({ ...this.value, ...changes })
  }
}
