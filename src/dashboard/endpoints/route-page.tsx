import type { VNode } from 'preact'
import { Method } from '../components/badges.js'
import { Segments } from '../components/buttons.js'
import { addressOf, methodOf } from '../components/labels.js'
import { Pending } from '../components/notices.js'
import { amendQuery, linkTo } from '../state/location.js'
import { useRouteDetail } from '../state/requests.js'
import type { ListedRoute, Server } from '../state/server.js'
import { Behaviour } from './behaviour.js'
import { Reference } from './reference.js'
import { TryIt } from './try-it.js'

const TABS = [
  ['', 'Reference'],
  ['try', 'Try it'],
] as const

/**
 * The reference and the request form stand side by side where there is room, and are tabs where
 * there is none.
 */
export function RoutePage({
  route,
  server,
  tab = '',
}: {
  route: ListedRoute
  server: Server
  tab?: string
}): VNode {
  const { value: detail, error } = useRouteDetail(route)
  return (
    <article class="page route" data-tab={tab}>
      <div class="page-head">
        <div>
          <h2>
            {route.summary ?? route.name}{' '}
            {route.deprecated && <span class="tag warn">Deprecated</span>}
          </h2>
          <p class="signature">
            <Method name={methodOf(route)} />
            <code>{addressOf(route)}</code>
            {route.summary && route.kind !== 'call' && <span>{route.name}</span>}
            {detail?.rpc && (
              <span>
                {detail.rpc.protocol} at {route.path}
                {detail.rpc.code !== undefined && `, code ${detail.rpc.code}`}
              </span>
            )}
          </p>
        </div>
        <a class="button" href={linkTo('controls', route.id)}>
          Force an answer
        </a>
      </div>
      <Behaviour route={route} />
      <Segments
        label="Part"
        options={TABS}
        value={tab}
        onChange={(chosen) => amendQuery({ tab: chosen })}
      />
      {detail ? (
        <div class="columns">
          <Reference route={detail} />
          <TryIt route={detail} isGuarded={server.auth} />
        </div>
      ) : (
        <Pending error={error} />
      )}
    </article>
  )
}
