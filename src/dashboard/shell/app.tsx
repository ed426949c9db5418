import type { VNode } from 'preact'
import { useEffect } from 'preact/hooks'
import { Icon } from '../components/icon.js'
import { Empty, Pending } from '../components/notices.js'
import { ControlsView } from '../controls/controls-view.js'
import { WorldView } from '../data/world-view.js'
import { EndpointsView } from '../endpoints/endpoints-view.js'
import { place } from '../state/location.js'
import { outage, server } from '../state/server.js'
import { useStore } from '../state/store.js'
import type { ViewProps } from '../state/view-props.js'
import { TrafficView } from '../traffic/traffic-view.js'
import { InForce } from './in-force.js'
import { handleShortcut } from './keyboard.js'
import { TopBar } from './top-bar.js'

const VIEWS = new Map<string, [title: string, view: (props: ViewProps) => VNode]>([
  ['endpoints', ['Endpoints', EndpointsView]],
  ['traffic', ['Traffic', TrafficView]],
  ['controls', ['Controls', ControlsView]],
  ['data', ['Data', WorldView]],
])

const NoSuchView = (): VNode => (
  <Empty title="There is no such page">Choose one of the views above.</Empty>
)

const Alert = ({ title, text }: { title: string; text: string }): VNode => (
  <div class="alert" role="alert">
    <Icon name="alert" />
    <strong>{title}</strong>
    <span>{text}</span>
  </div>
)

export function App(): VNode {
  const [here, state, failure] = [useStore(place), useStore(server), useStore(outage)]
  const [title, View] = VIEWS.get(here.view) ?? ['Not found', NoSuchView]
  const progress = state ? 'Live' : 'Connecting'
  const apiTitle = state?.apis.flatMap((api) => api.title ?? []).join(', ')
  useEffect(() => {
    document.title = [title, apiTitle, 'mockdash'].filter(Boolean).join(' · ')
  }, [title, apiTitle])
  useEffect(() => addEventListener('keydown', handleShortcut), [])
  return (
    <>
      <header>
        <TopBar
          title={apiTitle}
          views={[...VIEWS].map(([view, [text]]) => [view, text])}
          current={here.view}
          connection={failure ? 'Disconnected' : progress}
        />
        {failure && (
          <Alert
            title="Disconnected"
            text={
              failure.status
                ? failure.message
                : 'The server does not answer. This page will catch up when it is back.'
            }
          />
        )}
        {state?.loadError && (
          <Alert
            title="The reload failed"
            text={`${state.loadError}\nThe last good version is still served.`}
          />
        )}
        {state && <InForce server={state} />}
      </header>
      <main>
        <h1 class="unseen">{title}</h1>
        {state ? <View {...here} server={state} /> : <Pending error={failure} />}
      </main>
    </>
  )
}
