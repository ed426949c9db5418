import type { VNode } from 'preact'
import type { ConditionChanges, Forced } from '../../server/index.js'
import { Icon } from '../components/icon.js'
import { clearForced, delayText, percent } from '../state/conditions.js'
import { linkTo } from '../state/location.js'
import { useAction } from '../state/requests.js'
import { control, type Server } from '../state/server.js'

interface Override {
  subject: string
  effect: string
  link: string
  clear(): Promise<unknown>
  /** Set where it only holds off what a mock file forces. */
  isLifted?: boolean
}

const delayWithUnit = (delay: Forced['delay']): string =>
  delayText(delay) && `${delayText(delay)} ms`

const effectOf = ({ status, body, example, delay, drop, hang, cutAfter }: Forced): string =>
  [
    status,
    body !== undefined && 'edited body',
    example && `example ${example}`,
    delayWithUnit(delay),
    drop && 'dropped',
    hang && 'hangs',
    cutAfter !== undefined && `cut after ${cutAfter}`,
  ]
    .filter(Boolean)
    .join(', ')

/** Nothing where the condition has no effect. `undo` is the change that ends it. */
function conditionOverride(subject: string, effect: string, undo: ConditionChanges): Override[] {
  const clear = (): Promise<unknown> => control.call('PATCH /conditions', { body: undo })
  return effect ? [{ subject, effect, link: linkTo('controls'), clear }] : []
}

function overridesOf({ conditions, forced, routes }: Server): Override[] {
  const { scenario, delay, errorRate } = conditions
  const rate = errorRate ? `${percent(errorRate)}%` : ''
  return [
    ...conditionOverride('Scenario', scenario ?? '', { scenario: '' }),
    ...conditionOverride('Delay', delayWithUnit(delay), { delay: 0 }),
    ...conditionOverride('Error rate', rate, { errorRate: 0 }),
    ...forced.map((route) => ({
      subject: route.name,
      effect: effectOf(route.forced) || 'as usual',
      link: linkTo('controls', routes.find(({ key }) => key === route.key)?.id),
      clear: () => clearForced(route),
      isLifted: !effectOf(route.forced),
    })),
  ]
}

async function clearAll(): Promise<void> {
  await control.call('PATCH /conditions', { body: { scenario: '', delay: 0, errorRate: 0 } })
  await control.call('DELETE /forced')
  await Promise.all((await control.call('GET /forced')).map(clearForced))
}

/** Whatever makes the server answer other than usual, on every view. */
export function InForce({ server }: { server: Server }): VNode | null {
  const { run } = useAction()
  const overrides = overridesOf(server)
  if (!overrides.length) return null
  return (
    <section class="in-force" aria-label="In force">
      <strong>In force</strong>
      <ul>
        {overrides.map(({ subject, effect, link, clear }) => (
          <li key={link + subject}>
            <a href={link}>
              {subject} <b>{effect}</b>
            </a>
            <button type="button" aria-label={`Clear ${subject}`} onClick={() => run(clear)}>
              <Icon name="close" />
            </button>
          </li>
        ))}
      </ul>
      {overrides.some(({ isLifted }) => !isLifted) && (
        <button type="button" class="link" onClick={() => run(clearAll)}>
          Clear all
        </button>
      )}
    </section>
  )
}
