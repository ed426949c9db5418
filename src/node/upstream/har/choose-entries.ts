import type { Catalog } from '../../../contract/index.js'
import { flawOfEntry, type HarEntry } from './format.js'

/** An entry that can be served. */
export interface ServableEntry extends HarEntry {
  url: URL
}

/** A browser also saves what was blocked, cancelled or taken from its cache, and sockets. */
function isServable(entry: HarEntry): boolean {
  if (flawOfEntry(entry)) return false
  const { request, response } = entry
  const { status, content } = response
  const hasBody = typeof content?.text === 'string'
  if (status < 200 || status > 599) return false
  if (status === 304 && !content?.text) return false
  return hasBody || !content?.size || request.method === 'HEAD' || (status >= 300 && status < 400)
}

/** A page of the app may have the path of an endpoint. */
const isPage = ({ request: { headers }, response, _mockdash }: HarEntry): boolean =>
  !_mockdash &&
  String(response.content?.mimeType).startsWith('text/html') &&
  Array.isArray(headers) &&
  headers.some((pair) => /^accept: text\/html/i.test(`${pair?.name}: ${pair?.value}`))

/** The origin with the highest total. The earliest wins a tie. */
function bestOrigin(
  servable: ServableEntry[],
  counts: (entry: ServableEntry) => boolean,
): string | undefined {
  const totals = new Map<string, number>()
  for (const { url } of servable.filter(counts)) {
    totals.set(url.origin, (totals.get(url.origin) ?? 0) + 1)
  }
  return [...totals].sort(([, a], [, b]) => b - a)[0]?.[0]
}

/** The contract that a path belongs to, and how much of the path comes before its routes. */
function placeIn(catalog: Catalog, { pathname }: URL): { api: object; prefix: string } | undefined {
  const segments = pathname.split('/')
  for (let skipped = 1; skipped < Math.max(segments.length, 2); skipped++) {
    const prefix = segments.slice(0, skipped).join('/')
    const rest = pathname.slice(prefix.length)
    const match = catalog.matchRoutes(rest)[0] ?? catalog.matchServices(rest)[0]
    if (match) return { api: match.value.api, prefix }
  }
  return undefined
}

const isData = ({ response }: ServableEntry): boolean =>
  !/html|css|javascript|^(image|font)\//.test(String(response.content?.mimeType))

/** For each contract, the origin that fits it best, with the prefix that its paths have there. */
function prefixesByContract(entries: ServableEntry[], catalog: Catalog): Map<string, string> {
  const places = new Map(entries.map((entry) => [entry, placeIn(catalog, entry.url)]))
  const apis = new Set([...places.values()].flatMap((place) => place?.api ?? []))
  const prefixes = new Map<string, string>()
  for (const api of apis) {
    const fitting = entries.filter((entry) => places.get(entry)?.api === api)
    const origin = bestOrigin(fitting, isData) ?? bestOrigin(fitting, () => true)
    if (!origin) continue
    const atOrigin = fitting.filter(({ url }) => url.origin === origin)
    const found = atOrigin.map((entry) => places.get(entry)?.prefix ?? '')
    const [shortest = ''] = found.sort((a, b) => a.length - b.length)
    prefixes.set(origin, shortest)
  }
  return prefixes
}

/** The origins of a browser's entries that are the API's, each with the prefix of its paths. */
function apiOrigins(
  entries: ServableEntry[],
  catalog: Catalog,
  backEnd: URL | undefined,
): Map<string, string> {
  if (backEnd && entries.some(({ url }) => url.origin === backEnd.origin)) {
    return new Map([[backEnd.origin, backEnd.pathname.replace(/\/$/, '')]])
  }
  const prefixes = prefixesByContract(entries, catalog)
  if (prefixes.size) return prefixes
  const likeliest = bestOrigin(entries, isData) ?? entries[0]?.url.origin
  return new Map(likeliest ? [[likeliest, '']] : [])
}

/**
 * Picks the entries that are the API's, each with the prefix that its path has and the mock's
 * routes lack. A browser's file also holds the page, fonts and trackers, so of its hosts only the
 * proxy's counts, or the one that fits a contract best.
 */
export function chooseEntries(
  entries: HarEntry[],
  catalog: Catalog,
  backEnd: URL | undefined,
): [ServableEntry, prefix: string][] {
  const servable = entries
    .filter(isServable)
    .filter((entry) => !isPage(entry))
    .map((entry) => ({ ...entry, url: new URL(entry.request.url) }))
  const foreign = servable.filter(
    ({ _mockdash, url }) => !_mockdash && /^https?:$/.test(url.protocol),
  )
  const prefixes = apiOrigins(foreign, catalog, backEnd)
  return servable.flatMap((entry): [ServableEntry, string][] => {
    const prefix = entry._mockdash
      ? String(entry._mockdash.prefix ?? '')
      : prefixes.get(entry.url.origin)
    return prefix === undefined ? [] : [[entry, prefix]]
  })
}
