import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { Method } from '../components/badges.js'
import { Icon } from '../components/icon.js'
import { addressOf, methodOf } from '../components/labels.js'
import { matcherOf } from '../components/search.js'
import { Sidebar } from '../components/sidebar.js'
import { linkTo } from '../state/location.js'
import { groupRoutes, type ListedRoute, type Server } from '../state/server.js'

/** A longer list starts with its groups closed. */
const LONGEST_OPEN = 150

const LONGEST_ADDRESS = 34

/** Paths differ at their ends, so a long one loses its first segments. */
function tailOf(address: string): string {
  const start =
    address.length > LONGEST_ADDRESS
      ? address.indexOf('/', address.length - LONGEST_ADDRESS + 1)
      : -1
  return start < 0 ? address : `…${address.slice(start)}`
}

interface GroupProps {
  name: string
  routes: ListedRoute[]
  startsOpen: boolean
  current?: ListedRoute
  search?: string
  forcedKeys: Set<string>
}

function Group({ name, routes, startsOpen, current, search, forcedKeys }: GroupProps): VNode {
  const [chosen, choose] = useState<boolean>()
  const isOpen = chosen ?? (startsOpen || current?.group === name)
  return (
    <li>
      <button
        type="button"
        class="group"
        aria-expanded={isOpen}
        data-row
        onClick={() => choose(!isOpen)}
      >
        <Icon name="chevron" />
        <span>{name}</span>
        <span class="count">{routes.length}</span>
      </button>
      {isOpen &&
        routes.map((route) => (
          <a
            key={route.key}
            class={route.deprecated ? 'row deprecated' : 'row'}
            href={linkTo('endpoints', route.id, { q: search })}
            title={[addressOf(route), route.summary].filter(Boolean).join('\n')}
            aria-current={route === current ? 'page' : undefined}
            data-row
          >
            <Method name={methodOf(route)} />
            <span class="address">
              <bdi>{tailOf(addressOf(route))}</bdi>
            </span>
            {forcedKeys.has(route.key) && (
              <span class="forced-dot" role="img" aria-label="forced" />
            )}
          </a>
        ))}
    </li>
  )
}

export function RouteList({
  server,
  current,
  search,
}: {
  server: Server
  current?: ListedRoute
  search?: string
}): VNode {
  const found = useMemo(() => {
    const matches = matcherOf(search)
    return server.routes.filter((route) =>
      matches([route.key, addressOf(route), route.name, route.summary, route.group].join(' ')),
    )
  }, [server.routes, search])
  const shared = {
    current,
    search,
    startsOpen: !!search || found.length <= LONGEST_OPEN,
    forcedKeys: new Set(server.forced.map(({ key }) => key)),
  }
  return (
    <Sidebar label="Endpoints" current={current?.key}>
      {groupRoutes(found).map(([name, routes]) => (
        <Group key={`${!search} ${name}`} name={name} routes={routes} {...shared} />
      ))}
    </Sidebar>
  )
}
