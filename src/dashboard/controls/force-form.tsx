import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { statusForKey } from '../../contract/index.js'
import type { DeclaredResponse, Forced, ForcedRoute, RouteDetail } from '../../server/index.js'
import { prettyJson, readJsonText } from '../components/field-text.js'
import { Field, Select, submitting, TextEditor, TextInput } from '../components/fields.js'
import { phraseOf } from '../components/labels.js'
import { Feedback } from '../components/notices.js'
import { clearForced, delayText } from '../state/conditions.js'
import { useAction } from '../state/requests.js'
import { control } from '../state/server.js'

/** Offered on every route, since a real back end gives them whatever its contract says. */
const COMMON_FAILURES = ['401', '403', '404', '429', '500', '503']

/**
 * The form's controls, as text. `body` is empty for the usual one, `edited`, or `example` and a
 * name.
 */
type Choices = Record<'status' | 'body' | 'text' | 'delay' | 'fault' | 'cutAfter', string>

function bodyChoiceOf({ body, example }: Forced): Choices['body'] {
  if (body !== undefined) return 'edited'
  return example === undefined ? '' : `example ${example}`
}

function faultChoiceOf({ drop, hang, cutAfter }: Forced): Choices['fault'] {
  if (drop) return 'drop'
  if (hang) return 'hang'
  return cutAfter === undefined ? '' : 'cut'
}

const choicesOf = (forced: Forced = {}): Choices => ({
  status: `${forced.status ?? ''}`,
  body: bodyChoiceOf(forced),
  text: prettyJson(forced.body),
  delay: delayText(forced.delay),
  fault: faultChoiceOf(forced),
  cutAfter: `${forced.cutAfter ?? 3}`,
})

const forcedOf = ({ status, body, text, delay, fault, cutAfter }: Choices): Forced => ({
  status: status ? Number(status) : undefined,
  body: body === 'edited' ? readJsonText(text) : undefined,
  example: /^example (.*)/s.exec(body)?.[1],
  delay: delay.trim() || undefined,
  drop: fault === 'drop' || undefined,
  hang: fault === 'hang' || undefined,
  cutAfter: fault === 'cut' ? Number(cutAfter) : undefined,
})

function responseAt(
  { responses, kind }: RouteDetail,
  status: string,
): DeclaredResponse | undefined {
  if (!status) return kind === 'stream' ? undefined : responses[0]
  const candidates = [status, `${status[0]}XX`, 'default']
  return candidates.flatMap(
    (wanted) => responses.find((response) => response.status === wanted) ?? [],
  )[0]
}

function statusOptions(route: RouteDetail, chosen: string): [string, string][] {
  const declared = route.responses.map(({ status }) => `${statusForKey(status)}`)
  return [...new Set(['', ...declared, ...COMMON_FAILURES, chosen])].map((status) => [
    status,
    status
      ? `${status} ${phraseOf(status)}${responseAt(route, status) ? '' : ' (not declared)'}`
      : 'As usual',
  ])
}

export function ForceForm({
  route,
  current,
}: {
  route: RouteDetail
  current?: ForcedRoute
}): VNode {
  const [choices, setChoices] = useState(choicesOf(current?.forced))
  const action = useAction()
  const choose = (changes: Partial<Choices>): void => setChoices({ ...choices, ...changes })
  const response = responseAt(route, choices.status)
  const bodies: [string, string][] = [
    ['', 'As usual'],
    ...(response?.examples ?? []).map((name): [string, string] => [
      `example ${name}`,
      `Example: ${name}`,
    ]),
    ['edited', 'Edited'],
  ]
  const faults = Object.entries({
    '': 'None',
    drop: 'Drop the connection',
    hang: 'Never answer',
    ...((route.kind === 'stream' || route.messages.length > 0) && { cut: 'Cut the stream short' }),
  })
  const force = async (): Promise<unknown> =>
    control.call('PUT /forced/:route', { params: { route: route.key }, body: forcedOf(choices) })
  return (
    <form class="card-body form" aria-label="Force" onSubmit={submitting(() => action.run(force))}>
      <Field label="Status">
        {(id) => (
          <Select
            id={id}
            value={choices.status}
            options={statusOptions(route, choices.status)}
            onChange={(status) => choose({ status, body: '' })}
          />
        )}
      </Field>
      {response?.schema && (
        <Field label="Body">
          {(id) => (
            <Select
              id={id}
              value={choices.body}
              options={bodies}
              onChange={(body) => choose({ body, text: prettyJson(response.sample) })}
            />
          )}
        </Field>
      )}
      {choices.body === 'edited' && (
        <TextEditor
          label="Edited body"
          value={choices.text}
          onChange={(text) => choose({ text })}
        />
      )}
      <Field label="Delay">
        {(id) => (
          <TextInput
            id={id}
            value={choices.delay}
            placeholder="Milliseconds: 200, or 100-800"
            onChange={(delay) => choose({ delay })}
          />
        )}
      </Field>
      <Field label="Fault">
        {(id) => (
          <Select
            id={id}
            value={choices.fault}
            options={faults}
            onChange={(fault) => choose({ fault })}
          />
        )}
      </Field>
      {choices.fault === 'cut' && (
        <Field label="After messages">
          {(id) => (
            <TextInput
              id={id}
              value={choices.cutAfter}
              onChange={(cutAfter) => choose({ cutAfter })}
            />
          )}
        </Field>
      )}
      <div class="actions">
        <button
          type="submit"
          class="primary"
          disabled={!choices.status && !choices.body && !choices.delay && !choices.fault}
        >
          Force
        </button>
        {current && (
          <button type="button" onClick={() => action.run(() => clearForced(current))}>
            Clear
          </button>
        )}
        <Feedback action={action} />
      </div>
    </form>
  )
}
