import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ConditionChanges } from '../../server/index.js'
import { Segments } from '../components/buttons.js'
import { submitting } from '../components/fields.js'
import { Problem } from '../components/notices.js'
import { delayText, percent } from '../state/conditions.js'
import { useAction } from '../state/requests.js'
import { control, type Server } from '../state/server.js'

const SCENARIOS = new Map([
  ['', 'Answers as usual'],
  ['empty', 'Lists have no items'],
  ['errors', 'Every call fails'],
  ['slow', 'Answers take 1.5 to 3 seconds'],
  ['edge', 'Long text, nulls and extremes'],
])

interface AmountProps {
  label: string
  unit: string
  presets: string[]
  /** Empty for none. */
  value: string
  onChange(value: string): void
}

/**
 * A few usual values to click, and a box for any other, which applies on Enter or on leaving it.
 */
function Amount({ label, unit, presets, value, onChange }: AmountProps): VNode {
  const [typed, type] = useState<string>()
  const apply = (): void => {
    if (typed !== undefined) onChange(typed.trim())
    type(undefined)
  }
  return (
    <form onSubmit={submitting(apply)}>
      <h3>{label}</h3>
      <div class="amount">
        <Segments
          label={`Usual values: ${label}`}
          options={['', ...presets].map((own) => [own, own || 'None'])}
          value={value}
          onChange={onChange}
        />
        <input
          type="text"
          aria-label={`${label} in ${unit}`}
          placeholder="0"
          value={typed ?? value}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onBlur={apply}
        />
        <span>{unit}</span>
      </div>
    </form>
  )
}

export function ConditionsCard({ server: { scenarios, conditions } }: { server: Server }): VNode {
  const { run, error } = useAction()
  const change = (body: ConditionChanges): Promise<void> =>
    run(() => control.call('PATCH /conditions', { body }))
  const changeRate = (text: string): Promise<void> =>
    Number(text) >= 0 && Number(text) <= 100
      ? change({ errorRate: Number(text) / 100 })
      : run(() =>
          Promise.reject(new Error(`The error rate "${text}" must be a number from 0 to 100`)),
        )
  return (
    <section class="card">
      <div class="card-head">
        <h2>Every call</h2>
      </div>
      <div class="card-body conditions">
        <div>
          <h3>Scenario</h3>
          <fieldset class="scenarios" aria-label="Scenario">
            {['', ...scenarios].map((scenario) => (
              <button
                key={scenario}
                type="button"
                aria-pressed={scenario === (conditions.scenario ?? '')}
                onClick={() => change({ scenario })}
              >
                <b>{scenario || 'None'}</b> {SCENARIOS.get(scenario) ?? 'From your mocks'}
              </button>
            ))}
          </fieldset>
        </div>
        <Amount
          label="Delay"
          unit="ms"
          presets={['200', '100-800', '3000']}
          value={delayText(conditions.delay)}
          onChange={(delay) => change({ delay: delay || 0 })}
        />
        <Amount
          label="Error rate"
          unit="%"
          presets={['10', '25', '50', '100']}
          value={`${percent(conditions.errorRate) || ''}`}
          onChange={changeRate}
        />
        {error && <Problem message={error.message} />}
      </div>
    </section>
  )
}
