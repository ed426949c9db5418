import type { Context } from 'hono'
import { cached } from '../../../caching.js'
import { compareAnswer } from '../../../check/index.js'
import type { Catalog, RouteOperation } from '../../../contract/index.js'
import { pathBelow } from '../../../contract/index.js'
import type { Issue } from '../../../errors.js'
import { jsonOrText } from '../../../protocols/index.js'
import type { Answer, Resolver, ServerHost, ServerPlugin } from '../../../server/index.js'
import {
  isBodiless,
  isUpgrade,
  MASK,
  Masker,
  readBody,
  wasBodyRead,
} from '../../../server/index.js'
import { allBasePaths, splitTarget } from '../traffic/address.js'
import { withDrift } from '../traffic/drift.js'
import { textOf } from '../traffic/encodings.js'
import { headersForBrowser } from '../traffic/headers.js'
import { sentBodyOf } from '../traffic/request-body.js'
import { chooseEntries, type ServableEntry } from './choose-entries.js'
import { requestText } from './entry.js'
import { flawOfEntry, type HarEntry, readHar } from './format.js'
import { addressKey, type BodyKeys, bodyKeys, withNewIds } from './request-keys.js'

type ReplayHost = Pick<ServerHost, 'settings' | 'api' | 'warn' | 'scopeOf'>

interface Recorded extends ServableEntry {
  prefix: string
  keys: BodyKeys
}

/** A HAR file holds bodies without compression, and its text is UTF-8 by now. */
function recordedHeaders({ headers: pairs, content }: HarEntry['response']): Headers {
  const headers = new Headers()
  for (const pair of Array.isArray(pairs) ? pairs : []) {
    const name = String(pair?.name)
    // Leaves out the pseudo-headers of HTTP/2 too.
    if (
      !/^[\w!#$%&'*+.^`|~-]+$/.test(name) ||
      /^(content-(encoding|length|md5)|date)$/i.test(name)
    ) {
      continue
    }
    // Firefox joins repeated headers with line breaks.
    for (const value of String(pair.value).split('\n')) {
      headers.append(name, value.replace(/[^\t -~\x80-\xff]/g, ''))
    }
  }
  const type =
    headers.get('content-type') ?? /^[\w.+-]+\/[ -~]+$/.exec(String(content?.mimeType))?.[0]
  if (type) {
    headers.set(
      'content-type',
      content?.encoding === 'base64'
        ? type
        : type.replace(/charset=(?!utf-8)[^;]+/i, 'charset=utf-8'),
    )
  }
  return headers
}

/** A body that is too large to hold was not recorded either. */
async function plainBodyOf(context: Context): Promise<Buffer> {
  // Where no entry fits, the server goes on to read the body, so it is read in the server's way.
  const isQuery = context.req.method === 'GET' || context.req.method === 'HEAD'
  if (!isQuery && !wasBodyRead(context)) await readBody(context)
  const { body } = await sentBodyOf(context)
  return Buffer.isBuffer(body) ? body : Buffer.alloc(0)
}

/** A recording answers in turn, and a mock may take its place, so a browser must always ask. */
function forbidReuse(headers: Headers): Headers {
  const served = new Headers(headers)
  if (!served.get('cache-control')?.includes('no-store')) served.set('cache-control', 'no-cache')
  return served
}

/** A masked value may not fit its schema, which is not the back end's fault. */
function withoutMasked(issues: Issue[], text = '', headers?: Headers): Issue[] {
  const body = issues.length ? jsonOrText(text) : undefined
  const valueAt = ({ in: part, path }: Issue): unknown =>
    part === 'header'
      ? headers?.get(String(path[0]))
      : path.reduce((value, key) => Object(value)[key], body)
  return issues.filter((issue) => {
    const value = valueAt(issue)
    return typeof value !== 'string' || !value.includes(MASK)
  })
}

function warnOfFlawedEntries(server: ReplayHost, path: string, entries: HarEntry[]): void {
  const flaws = entries.flatMap((entry, index) => {
    const flaw = flawOfEntry(entry)
    return flaw ? `log.entries[${index}].${flaw}` : []
  })
  if (!flaws.length) return
  server.warn(`${path}: some entries are not replayed (${flaws.length}; the first: ${flaws[0]})`)
}

/**
 * Answers from a HAR file. A request that was recorded several times gets those answers in turn,
 * then the last again.
 */
class Replay {
  private readonly entries: HarEntry[]
  private index: { catalog: Catalog; byAddress: Map<string, Recorded[]> } | undefined

  constructor(
    private readonly server: ReplayHost,
    path: string,
    private readonly backEnd: URL | undefined,
  ) {
    this.entries =
      readHar(path, ({ place, message }) => server.warn(`${place}: ${message}`))?.log.entries ?? []
    warnOfFlawedEntries(server, path, this.entries)
    if (!this.byAddress().size) {
      server.warn(`${path}: it holds no answer to replay. In a browser, save the HAR with content.`)
    }
  }

  async answer(context: Context, operation?: RouteOperation): Promise<Answer | undefined> {
    if (isUpgrade(context)) return undefined
    const { server } = this
    const { method } = context.req
    const [path, search] = splitTarget(context)
    const masker = new Masker(server.api().catalog)
    const keyFor = (asked: string): string =>
      addressKey(asked, pathBelow(server.settings.base, path) ?? path, search, masker)
    const key =
      method === 'HEAD' && !this.byAddress().has(keyFor(method)) ? keyFor('GET') : keyFor(method)
    const candidates = this.byAddress().get(key)
    if (!candidates) return undefined
    const body = await plainBodyOf(context)
    const asked = bodyKeys(
      masker.echoes(requestText(body, context.req.header('content-type') ?? '', masker) ?? ''),
    )
    const sameCall = candidates.filter(({ keys }) => keys.calls === asked.calls)
    const sameBody = sameCall.filter(({ keys }) => keys.content === asked.content)
    const fitting = sameBody.length ? sameBody : sameCall
    if (!fitting[0]) return undefined
    // The first entry stands for its group: by its request for equal bodies, else by its response.
    const group = sameBody.length ? fitting[0].request : fitting[0].response
    const turn = method === 'HEAD' ? 0 : server.scopeOf(context).count(group)
    const recorded = fitting[Math.min(turn, fitting.length - 1)] as Recorded
    return this.serve(context, recorded, asked, operation)
  }

  private async serve(
    context: Context,
    { response, url, prefix, keys }: Recorded,
    asked: BodyKeys,
    operation?: RouteOperation,
  ): Promise<Answer> {
    const address = {
      origin: url.origin,
      target: url.pathname,
      localPrefix: this.server.settings.base,
      remotePrefix: prefix,
    }
    const headers = headersForBrowser(context, recordedHeaders(response), address)
    const { text: given, encoding } = response.content ?? {}
    const saved = typeof given === 'string' ? given : ''
    const bytes =
      encoding === 'base64'
        ? Buffer.from(saved, 'base64')
        : Buffer.from(withNewIds(saved, keys.ids, asked.ids))
    // A browser saves a 304 with the body from its cache.
    const status = response.status === 304 ? 200 : response.status
    const text = context.req.method === 'HEAD' ? undefined : textOf(bytes, headers)
    const issues = operation
      ? await compareAnswer(operation.definition, { status, headers, text })
      : []
    const served = new Response(isBodiless(status) || !bytes.length ? null : bytes, {
      status,
      headers: forbidReuse(headers),
    })
    return withDrift(
      { status, source: 'recording', response: served, text },
      withoutMasked(issues, text, headers),
    )
  }

  /**
   * Each entry is found by its whole path, without its prefix, and with and without a contract's
   * base path.
   */
  private byAddress(): Map<string, Recorded[]> {
    const { catalog } = this.server.api()
    if (this.index?.catalog === catalog) return this.index.byAddress
    const byAddress = new Map<string, Recorded[]>()
    const bases = allBasePaths(catalog)
    for (const [entry, prefix] of chooseEntries(this.entries, catalog, this.backEnd)) {
      const { url, request } = entry
      const masker = new Masker(catalog)
      const { text = '', mimeType = '' } = request.postData ?? {}
      const recorded = {
        ...entry,
        prefix,
        keys: bodyKeys(masker.echoes(masker.body(String(text), mimeType))),
      }
      const own = pathBelow(prefix, url.pathname) ?? url.pathname
      const paths = [url.pathname, own, ...bases.map((base) => pathBelow(base, own) ?? base + own)]
      const addresses = new Set(
        paths.map((path) => addressKey(request.method, path, url.search, masker)),
      )
      for (const address of addresses) {
        cached(byAddress, address, (): Recorded[] => []).push(recorded)
      }
    }
    this.index = { catalog, byAddress }
    return byAddress
  }
}

/** Answers whatever a HAR file holds, whether the contract knows it or not. */
export function replayPlugin(
  server: ReplayHost,
  path: string,
  backEnd: URL | undefined,
): ServerPlugin {
  const replay = new Replay(server, path, backEnd)
  const resolver: Resolver = {
    name: 'recording',
    appliesTo: ({ operation }) => !operation.service,
    async answer({ connection, operation }, next) {
      return (await replay.answer(connection.context, operation as RouteOperation)) ?? next()
    },
  }
  return {
    servesRealData: true,
    resolvers: [resolver],
    answerUnknown: (context) => replay.answer(context),
    answerService: ({ context }) => replay.answer(context),
  }
}
