import type { VNode } from 'preact'
import type { RouteDetail } from '../../server/index.js'
import { Field } from '../components/fields.js'
import { addressOf, counted, methodOf } from '../components/labels.js'
import { MessageComposer } from '../components/message-composer.js'
import { Feedback, Pending } from '../components/notices.js'
import { forgetJournal } from '../state/journal.js'
import { go, linkTo } from '../state/location.js'
import { useAction, useRouteDetail } from '../state/requests.js'
import { control, groupRoutes, type ListedRoute, type Server } from '../state/server.js'
import type { ViewProps } from '../state/view-props.js'
import { ConditionsCard } from './conditions-card.js'
import { ForceForm } from './force-form.js'
import { WebhooksCard } from './webhooks-card.js'

function RoutePicker({ routes, current }: { routes: ListedRoute[]; current?: ListedRoute }): VNode {
  return (
    <Field label="Endpoint">
      {(id) => (
        <select
          id={id}
          value={current?.id ?? ''}
          onChange={({ currentTarget }) => go(linkTo('controls', currentTarget.value || undefined))}
        >
          <option value="">Choose an endpoint, stream or call…</option>
          {groupRoutes(routes).map(([name, own]) => (
            <optgroup key={name} label={name}>
              {own.map((route) => (
                <option key={route.id} value={route.id}>
                  {methodOf(route)} {addressOf(route)}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      )}
    </Field>
  )
}

function Push({ route }: { route: RouteDetail }): VNode | null {
  const kinds = route.messages.filter(({ from }) => from === 'server')
  if (!kinds.length && route.transport !== 'binary') return null
  const push = async (event: string | undefined, data: unknown): Promise<string> => {
    const body = event === undefined ? data : { event, data }
    const { clients } = await control.call('POST /emit/:route', {
      params: { route: route.key },
      body,
    })
    return clients
      ? `Sent to ${counted(clients, 'client')}.`
      : 'The message is valid, but no client is connected.'
  }
  return (
    <section class="card-body" aria-label="Push a message">
      <h3>Push a message</h3>
      <MessageComposer kinds={kinds} verb="Push" onSend={push} />
    </section>
  )
}

function RouteControls({ route, server }: { route: ListedRoute; server: Server }): VNode {
  const { value: detail, error } = useRouteDetail(route)
  if (!detail) return <Pending error={error} />
  const current = server.forced.find(({ key }) => key === route.key)
  return (
    <>
      <ForceForm key={JSON.stringify(current)} route={detail} current={current} />
      <Push route={detail} />
    </>
  )
}

function ResetCard(): VNode {
  const action = useAction()
  const reset = async (): Promise<string> => {
    await control.call('POST /reset')
    forgetJournal()
    return 'The server is as it started.'
  }
  return (
    <section class="card">
      <div class="card-head">
        <h2>Start over</h2>
      </div>
      <div class="card-body">
        <p class="hint">
          Forgets all that was forced, set and written, and the traffic, in every scope.
        </p>
        <div class="actions">
          <button type="button" class="danger" onClick={() => action.run(reset)}>
            Reset the server
          </button>
          <Feedback action={action} />
        </div>
      </div>
    </section>
  )
}

export function ControlsView({ server, item }: ViewProps): VNode {
  const route = server.routes.find(({ id }) => id === item)
  return (
    <div class="page controls" data-chosen={!!route}>
      <div class="columns">
        <ConditionsCard server={server} />
        <section class="card one-route">
          <div class="card-head">
            <h2>One endpoint</h2>
            {route && <a href={linkTo('endpoints', route.id)}>Reference</a>}
          </div>
          <div class="card-body">
            <RoutePicker routes={server.routes} current={route} />
            {!route && (
              <p class="hint">
                Force a status, a body or a fault on it, or push a message to its clients.
              </p>
            )}
          </div>
          {route && <RouteControls key={route.key} route={route} server={server} />}
        </section>
        <WebhooksCard server={server} />
        <ResetCard />
      </div>
    </div>
  )
}
