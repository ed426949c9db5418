import type { VNode } from 'preact'
import { Empty } from '../components/notices.js'
import type { ViewProps } from '../state/view-props.js'
import { Overview } from './overview.js'
import { RouteList } from './route-list.js'
import { RoutePage } from './route-page.js'

export function EndpointsView({ server, item, query }: ViewProps): VNode {
  const route = server.routes.find(({ id }) => id === item)
  return (
    <div class="with-sidebar">
      <RouteList server={server} current={route} search={query.q} />
      {route && <RoutePage key={route.key} route={route} server={server} tab={query.tab} />}
      {!route && item && (
        <Empty title={`The contract has no ${item}`}>It may have been renamed or removed.</Empty>
      )}
      {!route && !item && <Overview server={server} />}
    </div>
  )
}
