import { Fragment, type VNode } from 'preact'
import { linkTo } from '../state/location.js'
import { useLoaded } from '../state/requests.js'
import { control, type ListedRoute } from '../state/server.js'

/** What the mock does with a call of a route, and why. */
export function Behaviour({ route }: { route: ListedRoute }): VNode | null {
  const { value } = useLoaded(
    () => control.call('GET /explain/routes/:route', { params: { route: route.key } }),
    [route],
  )
  if (value?.key !== route.key) return null
  const { summary, reason, resource, details, unusedParameters, doubts } = value
  const shownDoubts = doubts.filter(({ onlySilences }) => !onlySilences || !resource)
  return (
    <section class="behaviour" aria-label="What the mock does">
      <p>
        <b>{summary}</b> <span>{reason}</span>{' '}
        {resource && <a href={linkTo('data', resource)}>See the records</a>}
      </p>
      <dl>
        {details.map(({ label, text }) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </Fragment>
        ))}
        {unusedParameters.length > 0 && (
          <>
            <dt>no effect</dt>
            <dd class="doubt">{unusedParameters.join(', ')}</dd>
          </>
        )}
      </dl>
      {shownDoubts.map(({ problem, advice, correction }) => (
        <p key={problem} class="doubt">
          It {problem}. {advice}, add to <code>world.operations</code>: <code>{correction}</code>
        </p>
      ))}
    </section>
  )
}
