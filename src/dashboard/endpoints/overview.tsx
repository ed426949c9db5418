import type { VNode } from 'preact'
import { CopyButton } from '../components/buttons.js'
import { counted } from '../components/labels.js'
import { Markdown } from '../components/markdown.js'
import { linkTo } from '../state/location.js'
import { useLoaded } from '../state/requests.js'
import {
  CONTROL_URL,
  control,
  groupRoutes,
  type ListedRoute,
  SERVER_URL,
  type Server,
} from '../state/server.js'

const KINDS = Object.entries({ endpoint: 'endpoint', stream: 'stream', call: 'RPC call' })

const countsOf = (routes: ListedRoute[]): string =>
  KINDS.flatMap(([kind, noun]) => {
    const count = routes.filter((route) => route.kind === kind).length
    return count ? counted(count, noun) : []
  }).join(', ')

/** Nothing where the contract has no login. */
function UserToTry({ server }: { server: Server }): VNode | null {
  const changes = [server.revision, server.worldRevision]
  const login = useLoaded(() => control.call('GET /dashboard/login'), changes).value?.login
  if (!login) return null
  return (
    <>
      <dt>Sign in as</dt>
      <dd>
        <code>{login}</code> with any password
        <CopyButton text={() => login}>Copy login</CopyButton>
      </dd>
    </>
  )
}

export function Overview({ server }: { server: Server }): VNode {
  const { apis, routes, auth, version, base } = server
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
        <UserToTry server={server} />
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
