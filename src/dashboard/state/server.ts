import type { RouteSummary, ServerState } from '../../server/index.js'
import { ControlClient, type ControlError } from '../../server/index.js'
import { Store } from './store.js'

const POLL_MS = 1500

/** So many keep their author's order. More are easier to find in the alphabet's. */
const FEW_GROUPS = 12

/** Taken from the script's own address, since the server may be mounted below any path. */
export const CONTROL_URL = import.meta.url.replace(/\/assets\/[^/]*$/, '')
export const SERVER_URL = CONTROL_URL.replace(/\/[^/]*$/, '')

export const control = new ControlClient(CONTROL_URL)

export interface ListedRoute extends RouteSummary {
  /** What stands for it in the page's address: its name, unless another route has that too. */
  id: string
  group: string
}

export interface Server extends ServerState {
  routes: ListedRoute[]
}

/**
 * The last that was heard of the server. `routes` keeps its identity until a reload or a restart.
 */
export const server = new Store<Server | undefined>(undefined)

/** Why the server cannot be heard now. */
export const outage = new Store<ControlError | undefined>(undefined)

function groupOf({ tags, kind, name, path }: RouteSummary): string {
  const segment = path.split('/').find((piece) => /^(?!api$|v\d)[a-z]/i.test(piece))
  return tags?.[0] ?? (kind === 'call' ? name.split('.')[0] : segment) ?? 'Other'
}

async function readRoutes(): Promise<ListedRoute[]> {
  const routes = await control.call('GET /routes')
  const owners = new Map(routes.toReversed().map((route) => [route.name, route]))
  const httpFirst = routes.toSorted((a, b) => Number(a.kind === 'call') - Number(b.kind === 'call'))
  return httpFirst.map((route) => ({
    ...route,
    id: owners.get(route.name) === route ? route.name : route.key,
    group: groupOf(route),
  }))
}

let latestRefresh = 0

export async function refresh(): Promise<void> {
  const turn = ++latestRefresh
  try {
    const state = await control.call('GET /state')
    const known = server.value
    const isSameVersion = known?.startedAt === state.startedAt && known.revision === state.revision
    const routes = isSameVersion ? known.routes : await readRoutes()
    if (turn < latestRefresh) return
    if (JSON.stringify({ ...known, routes: undefined }) !== JSON.stringify(state))
      server.set({ ...state, routes })
    outage.set(undefined)
  } catch (error) {
    if (turn === latestRefresh) outage.set(error as ControlError)
  }
}

/** Keeps `server` in step with what tests, scripts and reloads do. */
export function watchServer(): void {
  const poll = async (): Promise<void> => {
    if (!document.hidden || !server.value) await refresh()
    setTimeout(poll, POLL_MS)
  }
  void poll()
}

export function groupRoutes(
  routes: readonly ListedRoute[],
): [group: string, routes: ListedRoute[]][] {
  const groups = new Map<string, ListedRoute[]>()
  for (const route of routes) groups.set(route.group, [...(groups.get(route.group) ?? []), route])
  return groups.size > FEW_GROUPS ? [...groups].sort(([a], [b]) => a.localeCompare(b)) : [...groups]
}
