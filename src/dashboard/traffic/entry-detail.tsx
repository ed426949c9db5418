import type { VNode } from 'preact'
import { useMemo } from 'preact/hooks'
import type { Issue } from '../../errors.js'
import { isRecord } from '../../objects.js'
import { jsonOrText } from '../../protocols/index.js'
import type { AnswerSource, JournalEntry } from '../../server/index.js'
import { Method, Status } from '../components/badges.js'
import { Icon } from '../components/icon.js'
import { HeaderList, JsonView } from '../components/json-view.js'
import { clockTime, duration } from '../components/labels.js'
import { Problem } from '../components/notices.js'
import { linkTo } from '../state/location.js'
import type { ListedRoute } from '../state/server.js'

const SOURCES: Record<AnswerSource, string> = {
  forced: 'Forced',
  mock: 'From a mock',
  recording: 'From a recording',
  proxy: 'From the real back end',
  world: 'From the stored data',
  example: "From the contract's example",
  fake: 'Faked from the schema',
  fault: 'A fault that was asked for',
  refused: 'Refused',
}

const PARTS: Record<string, string> = {
  param: 'Path parameters',
  query: 'Query',
  header: 'Declared headers',
  cookie: 'Cookies',
  json: 'Body',
  form: 'Form',
  body: 'Body',
  params: 'Params',
}

export const isMessage = ({ kind }: JournalEntry): boolean => kind === 'sent' || kind === 'received'

/** The paths of a named message's issues start at its `data`. */
const inEnvelope = (message: unknown, issues: Issue[]): Issue[] =>
  isRecord(message) && 'event' in message && 'data' in message
    ? issues.map((issue) => ({ ...issue, path: ['data', ...issue.path] }))
    : issues

function Request({ entry: { inputs = {}, issues = [], headers } }: { entry: JournalEntry }): VNode {
  return (
    <section>
      <h3>Request</h3>
      {Object.entries(inputs).map(([part, value]) => {
        const own = issues.filter((issue) => issue.in === part)
        const isBlank = value === undefined || (isRecord(value) && !Object.keys(value).length)
        return isBlank && !own.length ? null : (
          <div key={part}>
            <h4>{PARTS[part]}</h4>
            <JsonView value={value} issues={own} />
          </div>
        )
      })}
      {headers && <HeaderList headers={headers} />}
    </section>
  )
}

function Answer({ entry }: { entry: JournalEntry }): VNode {
  const { text, issues = [], responseHeaders } = entry
  // A server-sent event is noted with its field names.
  const body = useMemo(
    () =>
      text && jsonOrText((entry.method === 'SSE' && /^data: (.*)\s*$/m.exec(text)?.[1]) || text),
    [entry],
  )
  const own = isMessage(entry)
    ? inEnvelope(body, issues)
    : issues.filter((issue) => issue.in === 'response')
  const event = entry.method === 'SSE' && /^event: (.*)$/m.exec(text ?? '')?.[1]
  return (
    <section>
      <h3>
        {isMessage(entry)
          ? `Message from the ${entry.kind === 'sent' ? 'server' : 'client'}`
          : 'Response'}{' '}
        <span>{event}</span>
      </h3>
      {text ? (
        <JsonView value={body} issues={own} />
      ) : (
        <p class="hint">No text was kept: the body is empty, binary or a stream.</p>
      )}
      {responseHeaders && <HeaderList headers={responseHeaders} />}
    </section>
  )
}

export function EntryDetail({
  entry,
  routes,
  closeLink,
}: {
  entry: JournalEntry
  routes: ListedRoute[]
  closeLink: string
}): VNode {
  const { method, url, status, time, durationMs, source, scope, reason, issues, stack } = entry
  const route = routes.find(({ key }) => key === entry.key)
  return (
    <section class="detail" aria-label="Entry">
      <div class="page-head">
        <h2 class="signature">
          <Method name={method} />
          <code>{url}</code>
        </h2>
        <a class="button quiet" href={closeLink} aria-label="Close">
          <Icon name="close" />
        </a>
      </div>
      <p class="meta">
        {!isMessage(entry) && <Status code={status} withPhrase />}
        <span>{clockTime(time)}</span>
        {!isMessage(entry) && <span>{duration(durationMs)}</span>}
        {entry.kind !== 'received' && <span>{SOURCES[source]}</span>}
        {entry.kind === 'webhook' && <span>Webhook {entry.name}</span>}
        {scope && <span>Scope {scope}</span>}
        {route && <a href={linkTo('endpoints', route.id)}>{route.name}</a>}
      </p>
      {(reason || !!issues?.length) && <Problem message={reason} issues={issues} />}
      {entry.notes?.map((note) => (
        <p key={note} class="doubt">
          {note}
        </p>
      ))}
      {stack && <JsonView value={stack} />}
      {!isMessage(entry) && <Request entry={entry} />}
      {entry.kind !== 'webhook' && <Answer entry={entry} />}
    </section>
  )
}
