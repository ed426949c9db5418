import type { VNode } from 'preact'
import { useMemo, useRef, useState } from 'preact/hooks'
import type { JournalEntry } from '../../server/index.js'
import { Method, Status } from '../components/badges.js'
import { Segments } from '../components/buttons.js'
import { Icon } from '../components/icon.js'
import { clockTime, duration } from '../components/labels.js'
import { Empty } from '../components/notices.js'
import { matcherOf, Search } from '../components/search.js'
import { forgetJournal, journal } from '../state/journal.js'
import { amendQuery, linkTo } from '../state/location.js'
import { useAction } from '../state/requests.js'
import { control, SERVER_URL } from '../state/server.js'
import { useStore } from '../state/store.js'
import type { ViewProps } from '../state/view-props.js'
import { EntryDetail, isMessage } from './entry-detail.js'

const ROWS_AT_ONCE = 100

const KINDS = [
  ['', 'All'],
  ['requests', 'Requests'],
  ['messages', 'Messages'],
  ['problems', 'Problems'],
] as const

function isOfKind(entry: JournalEntry, kind: string): boolean {
  if (kind === 'problems')
    return (
      !entry.status ||
      entry.status >= 400 ||
      !!entry.reason ||
      !!entry.notes ||
      !!entry.issues?.length
    )
  return !kind || isMessage(entry) === (kind === 'messages')
}

function Row({
  entry,
  link,
  isCurrent,
}: {
  entry: JournalEntry
  link: string
  isCurrent: boolean
}): VNode {
  const { time, kind, status, method, url, source, durationMs, reason, issues, text, scope } = entry
  const trouble = reason ?? issues?.[0]?.message ?? entry.notes?.[0]
  return (
    <a class="entry" href={link} aria-current={isCurrent || undefined} data-row>
      <time>{clockTime(time)}</time>
      {isMessage(entry) ? (
        <span class="direction">
          <Icon name={kind === 'sent' ? 'down' : 'up'} />
          {kind === 'sent' ? 'out' : 'in'}
        </span>
      ) : (
        <Status code={status} />
      )}
      <Method name={method} />
      <span class="cut">
        <code>{url.slice(0, 300)}</code>
        {kind === 'webhook' && <span class="tag">webhook</span>}
        {scope && <span class="tag">{scope}</span>}
        {trouble ? (
          <span class="trouble">{trouble.slice(0, 200)}</span>
        ) : (
          isMessage(entry) && <span class="preview">{text?.slice(0, 200)}</span>
        )}
      </span>
      <span class="source" data-source={source}>
        {source}
      </span>
      <span class="number">{isMessage(entry) ? '' : duration(durationMs)}</span>
    </a>
  )
}

async function clearJournal(): Promise<void> {
  await control.call('DELETE /journal')
  forgetJournal()
}

export function TrafficView({ server, item, query }: ViewProps): VNode {
  const live = useStore(journal)
  const [frozen, freeze] = useState<readonly JournalEntry[]>()
  const [count, setCount] = useState(ROWS_AT_ONCE)
  const { run } = useAction()
  const entries = frozen ?? live
  const found = useMemo(() => {
    const matches = matcherOf(query.q)
    return entries.filter((entry) => {
      const { status, method, url, name, source, scope } = entry
      return (
        isOfKind(entry, query.kind ?? '') &&
        matches([status, method, url, name, source, scope].join(' '))
      )
    })
  }, [entries, query.q, query.kind])
  // An entry stays open while it is read, even once newer ones have pushed it out.
  const opened = useRef<JournalEntry | undefined>(undefined)
  opened.current = [...entries, opened.current].find((entry) => entry && `${entry.id}` === item)
  const onClear = (): void => {
    freeze(undefined)
    void run(clearJournal)
  }
  return (
    <div class="traffic">
      <div class="toolbar">
        <Search label="Filter traffic" />
        <Segments
          label="Kind"
          options={KINDS}
          value={query.kind ?? ''}
          onChange={(kind) => amendQuery({ kind })}
        />
        <span class="count">
          {found.length === entries.length
            ? `${entries.length} in all`
            : `${found.length} of ${entries.length}`}
        </span>
        <button type="button" onClick={() => freeze(frozen ? undefined : live)}>
          {frozen ? 'Resume' : 'Pause'}
        </button>
        <button type="button" onClick={onClear}>
          Clear
        </button>
      </div>
      <div class="panes">
        <section class="entries" aria-label="Entries">
          <div class="entry heading" aria-hidden="true">
            {['Time', 'Status', 'Method', 'Address', 'Source', 'Took'].map((title) => (
              <span key={title}>{title}</span>
            ))}
          </div>
          {found.slice(0, count).map((entry) => (
            <Row
              key={entry.id}
              entry={entry}
              link={linkTo('traffic', entry.id, query)}
              isCurrent={entry === opened.current}
            />
          ))}
          {found.length > count && (
            <button type="button" class="link" onClick={() => setCount(count * 3)}>
              Show older entries
            </button>
          )}
          {!entries.length && (
            <Empty title="No traffic yet">
              Point your app at <code>{SERVER_URL + server.base}</code>, or{' '}
              <a href={linkTo('endpoints')}>try an endpoint</a>.
            </Empty>
          )}
          {entries.length > 0 && !found.length && <Empty title="Nothing matches" />}
        </section>
        {opened.current && (
          <EntryDetail
            key={item}
            entry={opened.current}
            routes={server.routes}
            closeLink={linkTo('traffic', undefined, query)}
          />
        )}
      </div>
    </div>
  )
}
