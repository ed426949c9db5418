import type { VNode } from 'preact'
import { Empty, Pending } from '../components/notices.js'
import { matcherOf } from '../components/search.js'
import { Sidebar } from '../components/sidebar.js'
import { RelationsView } from '../relations/relations-view.js'
import { linkTo } from '../state/location.js'
import { useLoaded } from '../state/requests.js'
import { control } from '../state/server.js'
import type { ViewProps } from '../state/view-props.js'
import { Records } from './records.js'

export function WorldView({ server, item, query }: ViewProps): VNode {
  const { value: resources, error } = useLoaded(
    () => control.call('GET /world'),
    [server.routes, server.worldRevision, server.conditions.scenario],
  )
  if (!resources) return <Pending error={error} />
  if (!resources.length) {
    return (
      <Empty title="This API keeps no records">
        Endpoints such as <code>GET /pets</code> and <code>GET /pets/:id</code> make a collection,
        which is then shown here.
      </Empty>
    )
  }
  const showsRelations = query.show === 'relations'
  const chosen = item
    ? resources.find(({ name }) => name === item)
    : (resources.find((own) => !own.isSingleton) ?? resources[0])
  const current = showsRelations ? undefined : chosen
  const matches = matcherOf(query.q)
  const found = resources.filter(({ name, path }) => matches(`${name} ${path}`))
  return (
    <div class="with-sidebar">
      <Sidebar
        label="Collections"
        current={current?.name}
        head={
          <a
            class="row"
            href={linkTo('data', undefined, { q: query.q, show: 'relations' })}
            aria-current={showsRelations ? 'page' : undefined}
          >
            Picture of relations
          </a>
        }
      >
        {found.map((resource) => (
          <li key={resource.name}>
            <a
              class="row"
              href={linkTo('data', resource.name, { q: query.q })}
              title={resource.path}
              aria-current={resource === current ? 'page' : undefined}
              data-row
            >
              <span class="address">
                <bdi>{resource.name}</bdi>
              </span>
              <span class="count">{resource.count}</span>
            </a>
          </li>
        ))}
      </Sidebar>
      {showsRelations && <RelationsView routes={server.routes} matches={matches} />}
      {current && <Records key={current.name} resource={current} query={query} />}
      {!chosen && !showsRelations && <Empty title={`There is no collection ${item}`} />}
    </div>
  )
}
