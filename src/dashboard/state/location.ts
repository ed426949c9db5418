import { decodeText } from '../../contract/index.js'
import { Store } from './store.js'

/**
 * Where the page is: `#/<view>/<item>?<query>`. The fragment keeps views apart from the control
 * API's own paths.
 */
export interface Place {
  view: string
  item?: string
  query: Readonly<Record<string, string | undefined>>
}

function readPlace(): Place {
  const [path = '', search] = location.hash.slice(2).split('?')
  const [view, item] = path.split('/').map(decodeText)
  return {
    view: view || 'endpoints',
    item: item || undefined,
    query: Object.fromEntries(new URLSearchParams(search)),
  }
}

export const place = new Store(readPlace())
addEventListener('hashchange', () => place.set(readPlace()))

export function linkTo(view: string, item?: string | number, query: Place['query'] = {}): string {
  const search = new URLSearchParams()
  for (const [name, value] of Object.entries(query)) if (value) search.set(name, value)
  const path = item === undefined ? view : `${view}/${encodeURIComponent(item)}`
  return search.size ? `#/${path}?${search}` : `#/${path}`
}

export function go(link: string): void {
  location.hash = link
}

/** Changes the query without a step in the history, as typing in a search box should. */
export function amendQuery(changes: Place['query']): void {
  const { view, item, query } = place.value
  history.replaceState(null, '', linkTo(view, item, { ...query, ...changes }))
  place.set(readPlace())
}
