import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { RouteDetail } from '../../server/index.js'
import { CopyButton } from '../components/buttons.js'
import { Field, SchemaInput, submitting, TextEditor } from '../components/fields.js'
import { counted } from '../components/labels.js'
import { Pending, Problem } from '../components/notices.js'
import { useLoaded } from '../state/requests.js'
import { type Draft, type DraftField, firstDraft, inputsOf } from './draft.js'
import { Exchange } from './exchange.js'
import { Outcome } from './outcome.js'
import { toWireRequest, usesSocket, type WireRequest } from './request.js'
import { clientCall, curlCommand } from './snippets.js'

/** More optional parameters than this wait behind a button. */
const OPTIONAL_SHOWN = 3

function DraftFields({ draft, onChange }: { draft: Draft; onChange(draft: Draft): void }): VNode {
  const { fields, body } = draft
  const hidden = fields.filter((field) => !field.required && field.value === '').length
  const [showsAll, showAll] = useState(hidden <= OPTIONAL_SHOWN)
  const [shownAtFirst] = useState(fields.map((field) => field.required || field.value !== ''))
  const change = (field: DraftField, value: DraftField['value']): void =>
    onChange({ body, fields: fields.map((own) => (own === field ? { ...field, value } : own)) })
  return (
    <>
      {fields.map((field, at) =>
        showsAll || shownAtFirst[at] ? (
          <Field key={`${field.in} ${field.name}`} label={<code>{field.name}</code>}>
            {(id) => (
              <SchemaInput
                id={id}
                schema={field.schema}
                value={field.value}
                onChange={(value) => change(field, value)}
              />
            )}
          </Field>
        ) : null,
      )}
      {!showsAll && (
        <button type="button" class="link" onClick={() => showAll(true)}>
          Show {counted(hidden, 'optional parameter')}
        </button>
      )}
      {typeof body === 'string' && (
        <TextEditor
          label="Request body"
          value={body}
          onChange={(text) => onChange({ fields, body: text })}
        />
      )}
      {body instanceof File && (
        <Field label="Body">
          {(id) => (
            <SchemaInput
              id={id}
              schema={{}}
              value={body}
              onChange={(file) => onChange({ fields, body: file || body })}
            />
          )}
        </Field>
      )}
    </>
  )
}

function requestOf(route: RouteDetail, draft: Draft): WireRequest | Error {
  try {
    return toWireRequest(route, inputsOf(route, draft))
  } catch (error) {
    return error as Error
  }
}

export function TryIt({ route, isGuarded }: { route: RouteDetail; isGuarded: boolean }): VNode {
  const first = useLoaded(() => firstDraft(route, isGuarded), [route, isGuarded])
  const [edited, edit] = useState<Draft>()
  const [exchange, setExchange] = useState<Exchange>()
  useEffect(() => () => exchange?.stop(), [exchange])
  const draft = edited ?? first.value
  if (!draft) return <Pending error={first.error} />
  const request = requestOf(route, draft)
  const isReady = !(request instanceof Error)
  const withoutCredentials = {
    ...draft,
    fields: draft.fields.filter(({ isCredential }) => !isCredential),
  }
  const isStream = route.kind === 'stream' || route.messages.length > 0
  return (
    <div class="try-it">
      <form
        class="card"
        aria-label="Request"
        onSubmit={submitting(() => isReady && setExchange(new Exchange(route, request)))}
      >
        <div class="card-head">
          <h3>Request</h3>
          {isReady && !(isStream && usesSocket(route)) && (
            <CopyButton text={() => curlCommand(route, request)}>curl</CopyButton>
          )}
          {isReady && (
            <CopyButton text={() => clientCall(route, inputsOf(route, withoutCredentials))}>
              Client call
            </CopyButton>
          )}
        </div>
        <div class="card-body form">
          <DraftFields draft={draft} onChange={edit} />
          {!isReady && <Problem message={request.message} />}
          <div class="actions">
            <button type="submit" class="primary" disabled={!isReady}>
              {isStream ? 'Connect' : 'Send'}
            </button>
            {isReady && <code class="cut">{request.url.slice(location.origin.length)}</code>}
          </div>
        </div>
      </form>
      {exchange && <Outcome route={route} exchange={exchange} />}
    </div>
  )
}
