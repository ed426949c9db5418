import { payloadSchemaOf, type Webhook } from '../../../contract/index.js'
import {
  findChangedValue,
  findEventMoments,
  findEventTag,
  findRecordInPayload,
  nounsInEvent,
  nounsOfModel,
  type Occasion,
  occasionOf,
} from '../../../conventions/index.js'
import { flatCase, nounOf } from '../../../names/index.js'
import type { Values } from '../../../objects.js'
import { type Member, type Shape, shapeOf } from '../../../schema/index.js'
import { readTrigger } from '../../corrections/correct-webhook.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { Resource, Trigger } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'

/** One event that a webhook may tell of. A payload with a list of `type`s has several. */
interface Event {
  name: string
  tag: Values
}

function eventsOf({ event }: Webhook, payload: Shape | undefined, record?: Shape): Event[] {
  const tag = payload && findEventTag(payload)
  // A pet's own `type` is no type of event.
  if (!tag || record?.members.has(tag.key)) return [{ name: event, tag: {} }]
  const { values } = tag.shape
  if (values.length > 1) {
    return values.map((value) => ({ name: String(value), tag: { [tag.key]: value } }))
  }
  // An example may be of another event that has the same payload.
  const isOwn = (example: unknown): boolean => flatCase(event).includes(flatCase(String(example)))
  const value = values[0] ?? tag.shape.examples.find(isOwn) ?? event
  return [{ name: `${event} ${value}`, tag: tag.accepts(value) ? { [tag.key]: value } : {} }]
}

/** The nouns that a payload names: by its model, by the objects in it, or by a property `orderId`. */
function nounsInPayload(payload: Shape, depth = 0): string[] {
  const within = [...payload.members.values()].flatMap(({ name, shape }) => {
    if (shape.kind !== 'object') return name.endsWith('_id') ? [nounOf(name.slice(0, -3))] : []
    return [nounOf(name), ...(depth < 1 ? nounsInPayload(shape, depth + 1) : nounsOfModel(shape))]
  })
  return [...nounsOfModel(payload), ...within]
}

/** The properties of a payload that repeat the record's, where it does not show the record. */
function copiesIn(payload: Shape, { noun, shape, id }: Resource): Trigger['copies'] {
  const idCopy = payload.find(`${noun}_id`) ?? payload.find('id')
  const ownKeys = [findEventTag(payload), ...findEventMoments(payload), payload.find('id')]
  return [...payload.members.values()].flatMap((member) => {
    if (member === idCopy) return id.property ? [{ member, of: id.property.key }] : []
    const source = ownKeys.includes(member) ? undefined : shape.find(member.key)
    return source ? [{ member, of: source.key }] : []
  })
}

/** `oldStatus` and `newStatus`, beside the record or its id. */
function changedValuesIn(payload: Shape, { shape }: Resource): Trigger['copies'] {
  return [...payload.members.values()].flatMap((member) => {
    const changed = shape.find(member.key) ? undefined : findChangedValue(member, shape)
    return changed ? [{ member, ...changed }] : []
  })
}

function layoutOf(
  graph: ResourceGraph,
  payload: Shape | undefined,
  resource: Resource,
  saidPath?: Member[],
): Pick<Trigger, 'record' | 'copies' | 'moments'> {
  if (!payload) return { record: undefined, copies: [], moments: [] }
  const members = saidPath ?? findRecordInPayload(payload, resource)
  const moments = members?.length === 0 ? [] : findEventMoments(payload)
  const changed = members?.length === 0 ? [] : changedValuesIn(payload, resource)
  if (!members) {
    return { record: undefined, copies: [...copiesIn(payload, resource), ...changed], moments }
  }
  const declared = members.at(-1)?.shape ?? payload
  const shape = declared.members.size > 0 ? declared : resource.shape
  const record = {
    path: members.map(({ key }) => key),
    view: graph.views.ofRecord(resource, shape),
  }
  return { record, copies: changed, moments }
}

const ANY_WRITE: Occasion = { changes: ['created', 'updated'] }

/**
 * The writes that make a webhook be sent.
 *
 * @param written For a callback, the resource that its endpoint writes.
 */
export function findTriggers(
  graph: ResourceGraph,
  webhook: Webhook,
  written: Resource | undefined,
): Trigger[] {
  const correction = graph.corrections.webhooks.get(webhook)
  if (correction?.said === false) return []
  const schema = payloadSchemaOf(webhook)
  const payload = schema && shapeOf(schema)
  const isCarried = (resource: Resource): boolean => {
    const { record, copies } = layoutOf(graph, payload, resource)
    return record !== undefined || copies.length > 0
  }
  const named = (name: string): Resource | undefined =>
    graph.search(nounsInEvent(name), undefined, (it) => !it.isStatic && !!occasionOf(name, it)) ??
    graph.search(nounsInEvent(name), undefined, ({ isStatic }) => !isStatic)
  const guessed =
    named(webhook.event) ??
    (written && isCarried(written) ? written : undefined) ??
    graph.search(payload ? nounsInPayload(payload) : [], undefined, isCarried)

  if (correction?.said) {
    const said = readTrigger({ ...correction, said: correction.said }, graph, payload, guessed)
    const layout = layoutOf(graph, payload, said.resource, said.path)
    const occasion = occasionOf(webhook.event, said.resource) ?? ANY_WRITE
    const [only, other] = eventsOf(webhook, payload, said.resource.shape)
    const { resource, changes = occasion.changes, when = occasion.when } = said
    const tag = other ? {} : (only?.tag ?? {})
    return [{ resource, changes, when, tag, ...layout, convention: SAID_BY_USER }]
  }

  const isRecord = guessed && layoutOf(graph, payload, guessed).record?.path.length === 0
  return eventsOf(webhook, payload, isRecord ? guessed.shape : undefined).flatMap(
    ({ name, tag }) => {
      const resource = named(name) ?? guessed
      if (!resource) return []
      const byName = occasionOf(name, resource)
      const isOwnNews = resource === written && Object.keys(tag).length === 0
      const occasion = byName ?? (isOwnNews ? ANY_WRITE : undefined)
      if (!occasion) return []
      const convention = byName ? 'the name of its event' : "a callback about its endpoint's record"
      const { changes, when } = occasion
      return [{ resource, changes, when, tag, convention, ...layoutOf(graph, payload, resource) }]
    },
  )
}
