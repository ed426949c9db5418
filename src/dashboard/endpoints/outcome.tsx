import type { VNode } from 'preact'
import { useEffect, useMemo, useState } from 'preact/hooks'
import { jsonOrText, writeSocketMessage } from '../../protocols/index.js'
import type { RouteDetail } from '../../server/index.js'
import { Status } from '../components/badges.js'
import { CopyButton } from '../components/buttons.js'
import { prettyJson } from '../components/field-text.js'
import { Icon } from '../components/icon.js'
import { HeaderList, JsonView } from '../components/json-view.js'
import { clockTime, counted, duration } from '../components/labels.js'
import { MessageComposer } from '../components/message-composer.js'
import { Problem } from '../components/notices.js'
import { useStore } from '../state/store.js'
import type { Exchange, LoggedMessage } from './exchange.js'

function Download({ blob }: { blob: Blob }): VNode {
  // Without its type, a file that is opened and not saved cannot run as a page of this origin.
  const url = useMemo(
    () => URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' })),
    [blob],
  )
  useEffect(() => () => URL.revokeObjectURL(url), [url])
  return (
    <p class="hint">
      {counted(blob.size, 'byte')} of {blob.type}.{' '}
      <a href={url} download="response">
        Download
      </a>
    </p>
  )
}

function MessageRow({ time, isOwn, event, text }: LoggedMessage): VNode {
  const [isOpen, setOpen] = useState(false)
  return (
    <li>
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOwn ? 'up' : 'down'} />
        <span class="unseen">{isOwn ? 'Sent' : 'Received'}</span>
        <time>{clockTime(time)}</time>
        {event && <b>{event}</b>}
        <span class="cut">{text.slice(0, 200)}</span>
      </button>
      {isOpen && <JsonView value={jsonOrText(text)} />}
    </li>
  )
}

export function Outcome({ route, exchange }: { route: RouteDetail; exchange: Exchange }): VNode {
  const {
    isOpen,
    status,
    durationMs = 0,
    headers,
    issues,
    body,
    messages,
    failure,
  } = useStore(exchange)
  const fromClient = route.messages.filter(({ from }) => from === 'client')
  const withoutStatus = isOpen ? 'Waiting…' : 'No answer'
  const hasText = body !== undefined && body !== '' && !(body instanceof Blob)
  return (
    <section class="card" aria-label="Response">
      <div class="card-head">
        <h3>Response</h3>
        <span class="result" role="status">
          {status ? <Status code={status} withPhrase /> : withoutStatus}
          {status && duration(durationMs)}
        </span>
        {hasText && (
          <CopyButton text={() => (typeof body === 'string' ? body : prettyJson(body))}>
            Copy
          </CopyButton>
        )}
        {isOpen && (
          <button type="button" class="quiet" onClick={() => exchange.stop()}>
            Stop
          </button>
        )}
      </div>
      <div class="card-body">
        {(failure || !!issues?.length) && <Problem message={failure} issues={issues} />}
        {isOpen && status && fromClient.length > 0 && (
          <MessageComposer
            kinds={fromClient}
            verb="Send message"
            onSend={(event, data) => exchange.send(writeSocketMessage(event, data))}
          />
        )}
        {messages.length > 0 && (
          <ul class="messages" aria-label="Messages">
            {messages.map((message) => (
              <MessageRow key={message.id} {...message} />
            ))}
          </ul>
        )}
        {hasText && <JsonView value={body} />}
        {body instanceof Blob && <Download blob={body} />}
        {headers && <HeaderList headers={headers} />}
      </div>
    </section>
  )
}
