import type { VNode } from 'preact'
import { counted } from '../components/badges.js'
import { CopyButton } from '../components/buttons.js'
import { Markdown } from '../components/markdown.js'
import { linkTo } from '../state/location.js'
import { CONTROL_URL, groupRoutes, type Route, SERVER_URL, type Server } from '../state/server.js'

const KINDS = Object.entries({ endpoint: 'endpoint', stream: 'stream', call: 'RPC call' })

const countsOf = (routes: Route[]): string =>
  KINDS.flatMap(([kind, noun]) => {
    const count = routes.filter((route) => route.kind === kind).length
    return count ? counted(count, noun) : []
  }).join(', ')

export function Overview({
  server: { apis, routes, auth, version, base },
}: {
  server: Server
}): VNode {
  const titled = apis.filter(({ title }) => title)
  return (
    <article class="page overview">
      {(titled.length ? titled : [{ title: 'Mock API' }]).map((api, at) => (
        <section key={at}>
          <h2>
            {api.title} {api.version && <span class="tag">{api.version}</span>}
          </h2>
          <Markdown text={api.description} />
        </section>
      ))}
      <dl class="facts-list">
        <dt>Address</dt>
        <dd>
          <code>{SERVER_URL + base}</code>
          <CopyButton text={() => SERVER_URL + base}>Copy</CopyButton>
        </dd>
        <dt>Contract</dt>
        <dd>
          {countsOf(routes) || 'Nothing to call'}
          <a href={`${CONTROL_URL}/openapi.json`}>openapi.json</a>
          <a href={`${CONTROL_URL}/openapi.yaml`} download>
            openapi.yaml
          </a>
        </dd>
        <dt>Auth</dt>
        <dd>{auth ? 'Callers are held to the contract' : 'Everyone is let in'}</dd>
        <dt>Server</dt>
        <dd>mockdash {version}</dd>
      </dl>
      <div class="tiles">
        {groupRoutes(routes).map(([name, own]) => (
          <a key={name} href={linkTo('endpoints', own[0]?.id)}>
            <b>{name}</b>
            {countsOf(own)}
          </a>
        ))}
      </div>
    </article>
  )
}
