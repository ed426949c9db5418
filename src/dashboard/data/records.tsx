import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { isRecord, mapValues, ownValue, type Values } from '../../objects.js'
import type { ResourceSummary } from '../../server/index.js'
import { parentQuery } from '../../server/index.js'
import { toText } from '../components/field-text.js'
import { Field, TextInput } from '../components/fields.js'
import { Icon } from '../components/icon.js'
import { addressOf, counted } from '../components/labels.js'
import { Empty, Pending, Problem } from '../components/notices.js'
import { amendQuery, go, linkTo, type Place } from '../state/location.js'
import { useAction, useLoaded } from '../state/requests.js'
import { control } from '../state/server.js'
import { RecordEditor } from './record-editor.js'

const PAGE_SIZE = 50
const MOST_COLUMNS = 24
const CELL_CLASSES: Record<string, string> = { number: 'numeric', object: 'nested' }

/**
 * What tells records apart comes first. Links and what is nested come last, since a cell can say
 * little of them.
 */
function columnsOf(records: Values[], id: string | undefined): string[] {
  const rank = (name: string): number => {
    if (name === id) return 0
    if (records.some((record) => isRecord(record[name]) || Array.isArray(record[name]))) return 4
    if (/^(name|title|login)$/.test(name)) return 1
    return /url$/i.test(name) ? 3 : 2
  }
  const names = [...new Set(records.flatMap(Object.keys))]
  return names.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_COLUMNS)
}

function Cell({ value }: { value: unknown }): VNode {
  const text = Array.isArray(value) ? counted(value.length, 'item') : toText(value).slice(0, 200)
  return <td class={CELL_CLASSES[typeof value]}>{text}</td>
}

function Table({
  records,
  id,
  onOpen,
}: {
  records: Values[]
  id?: string
  onOpen(record: Values): void
}): VNode {
  const [first = '', ...others] = columnsOf(records, id)
  return (
    <table>
      <thead>
        <tr>
          <th>{first || 'Record'}</th>
          {others.map((name) => (
            <th
              key={name}
              class={
                records.some((record) => typeof record[name] === 'number') ? 'numeric' : undefined
              }
            >
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {records.map((record, at) => (
          <tr key={at} onClick={() => onOpen(record)}>
            <td>
              <button type="button" class="link">
                {toText(record[first]).slice(0, 60) || 'Edit'}
              </button>
            </td>
            {others.map((name) => (
              <Cell key={name} value={ownValue(record, name)} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

export function Records({
  resource,
  query,
}: {
  resource: ResourceSummary
  query: Place['query']
}): VNode {
  const { name, isSingleton } = resource
  const page = Math.max(1, Math.floor(Number(query.page)) || 1)
  const offset = (page - 1) * PAGE_SIZE
  const parents = Object.keys(resource.parent)
  const typed = mapValues(resource.parent, (_, param) => query[`parent.${param}`] ?? '')
  const within = parentQuery(mapValues(resource.parent, (sample, param) => typed[param] || sample))
  const { value, error } = useLoaded(
    () =>
      control.call('GET /world/:resource', {
        params: { resource: name },
        query: { ...within, offset, limit: PAGE_SIZE },
      }),
    [resource, offset, JSON.stringify(within)],
  )
  const [editing, edit] = useState<{ record?: Values }>()
  const action = useAction()
  const turnTo = (other: number): void => go(linkTo('data', name, { ...query, page: `${other}` }))
  const changeParent = (param: string, text: string): void =>
    amendQuery({ ...parentQuery({ [param]: text }), page: undefined })
  const { records = [], total = 0 } = value ?? {}
  return (
    <section class="records" aria-label="Records">
      <div class="toolbar">
        <h2>{name}</h2>
        <code class="cut">{addressOf(resource)}</code>
        <span class="count">{value && counted(total, 'record')}</span>
        <button
          type="button"
          onClick={() =>
            action.run(() =>
              control.call('POST /reset/world/:resource', { params: { resource: name } }),
            )
          }
        >
          Reset
        </button>
        {!isSingleton && (
          <button type="button" class="primary" onClick={() => edit({})}>
            <Icon name="plus" />
            Add
          </button>
        )}
      </div>
      {parents.length > 0 && (
        <div class="parents">
          {parents.map((param) => (
            <Field key={param} label={<code>{param}</code>}>
              {(id) => (
                <TextInput
                  id={id}
                  value={typed[param] ?? ''}
                  placeholder={resource.parent[param]}
                  onChange={(text) => changeParent(param, text)}
                />
              )}
            </Field>
          ))}
        </div>
      )}
      {action.error && <Problem message={action.error.message} />}
      <div class="table">
        {!value && <Pending error={error} />}
        {value && records.length > 0 && (
          <Table records={records} id={resource.id} onOpen={(record) => edit({ record })} />
        )}
        {value && records.length === 0 && (
          <Empty title="No records">
            Add one, or reset the collection to bring back those it began with.
          </Empty>
        )}
      </div>
      {(total > PAGE_SIZE || page > 1) && (
        <div class="toolbar pager">
          <span class="count">
            Page {page} of {Math.max(1, Math.ceil(total / PAGE_SIZE))}
          </span>
          <button type="button" disabled={page === 1} onClick={() => turnTo(page - 1)}>
            Previous
          </button>
          <button
            type="button"
            disabled={offset + PAGE_SIZE >= total}
            onClick={() => turnTo(page + 1)}
          >
            Next
          </button>
        </div>
      )}
      {editing && (
        <RecordEditor
          resource={resource}
          record={editing.record}
          within={within}
          onClose={() => edit(undefined)}
        />
      )}
    </section>
  )
}
