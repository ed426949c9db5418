import type { MessageKind } from '../contract/message-kinds.js'
import { nounOf } from '../names/nouns.js'
import { flatCase, snakeCase } from '../names/words.js'
import type { Values } from '../objects.js'
import { areAlike, type Member, type Shape, shapeOf } from '../schema/shape.js'
import { type Atlas, modelNouns } from './discovery/atlas.js'
import { wiringOf } from './discovery/links.js'
import { keyIn, type Resource } from './discovery/resource.js'
import { complete, type Make } from './fit.js'
import type { Change } from './records/collection.js'
import { namingOf, textOf } from './records/naming.js'

/** How one kind of message carries a resource's records. */
export interface Carrier {
  kind: MessageKind
  message: Shape
  /** The property that holds the record. Without one, the message is the record. */
  holder: Member | undefined
  record: Shape
  /** The writes that it tells of, by its event's name or by a property such as `type`. Empty where it does not say. */
  tells: Map<Change['kind'], Values>
}

const CHANGES: [Change['kind'], RegExp][] = [
  ['created', /(^|_)(created?|add(ed)?|new|insert(ed)?|placed|posted)(_|$)/],
  ['updated', /(^|_)(updated?|changed?|edit(ed)?|modified|patch(ed)?)(_|$)/],
  ['deleted', /(^|_)(deleted?|removed?|destroy(ed)?)(_|$)/],
]
/** A notice names a record without showing it: `{ type, id, at }`. */
const MOST_IN_A_NOTICE = 4
const TAG = /^(type|event|action|op|operation|kind|change|event_type)$/

const changeNamed = (name: unknown): Change['kind'] | undefined =>
  CHANGES.find(([, pattern]) => pattern.test(snakeCase(String(name))))?.[0]

function tellsOf(event: string | undefined, message: Shape, resource: Resource): Carrier['tells'] {
  const tells: Carrier['tells'] = new Map()
  const tag = [...message.members.values()].find(
    ({ name, key, shape }) =>
      TAG.test(name) && shape.values.length && !resource.shape.members.has(key),
  )
  const own = (value: unknown): number =>
    Number(flatCase(String(value)).includes(flatCase(resource.noun)))
  for (const value of tag?.shape.values.toSorted((a, b) => own(a) - own(b)) ?? []) {
    const change = changeNamed(value)
    if (change) tells.set(change, { [tag?.key ?? '']: value })
  }
  const named = changeNamed(event ?? message.model)
  return tells.size || !named ? tells : tells.set(named, {})
}

/** @param topic The stream's path or name, which may say what a bare `{ id }` is about. */
export function carrierOf(
  kind: MessageKind,
  resource: Resource,
  topic: string,
): Carrier | undefined {
  const message = shapeOf(kind.schema)
  const tells = tellsOf(kind.event, message, resource)
  const mentions = (...names: (string | undefined)[]): boolean =>
    names.some((name) =>
      snakeCase(name ?? '')
        .split('_')
        .some((word) => nounOf(word) === resource.noun.split('_').at(-1)),
    )
  const isRecord = (shape: Shape, name?: string): boolean => {
    if (!keyIn(resource, shape) || !areAlike(shape, resource.shape)) return false
    const isSameSize =
      Math.abs(shape.members.size - resource.shape.members.size) <= shape.members.size / 5
    const isSameModel =
      shape.model && resource.shape.model
        ? shape.model === resource.shape.model
        : isSameSize && shape.members.size > 2
    return (
      isSameModel ||
      mentions(name, kind.event, shape.model) ||
      (mentions(topic) && shape.members.size > 1)
    )
  }
  const tag = Object.values([...tells.values()][0] ?? {})[0]
  const base = { kind, message, tells }
  if (isRecord(message)) return { ...base, holder: undefined, record: message }
  const holder = [...message.members.values()].find(
    ({ shape, key }) => shape.kind === 'object' && isRecord(shape, key),
  )
  // A comment embeds its author, but is no news of a user.
  const isAboutIt =
    holder && (!message.find('id') || /^(data|payload|record|object)$/.test(holder.key))
  if (holder && isAboutIt) return { ...base, holder, record: holder.shape }
  const isBare = !kind.event || snakeCase(kind.event).split('_').length === 1
  const key = keyIn(resource, message)
  const namesIt =
    key &&
    tells.size &&
    message.members.size <= MOST_IN_A_NOTICE &&
    (mentions(kind.event, String(tag ?? ''), key.key) || (isBare && mentions(topic)))
  return namesIt ? { ...base, holder: undefined, record: message } : undefined
}

/** The resource that a kind of message carries, if any. */
export function carriedBy(
  atlas: Atlas,
  kind: MessageKind,
  topic: string,
): [Resource, Carrier] | undefined {
  const message = shapeOf(kind.schema)
  const inner = [...message.members.values()].filter(({ shape }) => shape.kind === 'object')
  const words = snakeCase(`${kind.event ?? ''} ${topic}`).split('_')
  const nouns = [
    ...modelNouns(message),
    ...inner.flatMap(({ key, shape }) => [...modelNouns(shape), key]),
    ...words,
  ].map(nounOf)
  const resource = atlas.search(
    nouns,
    undefined,
    (it) => !it.parents.length && !!carrierOf(kind, it, topic),
  )
  const carrier = resource && carrierOf(kind, resource, topic)
  return resource && carrier && [resource, carrier]
}

/** Of a stream's carriers, the one for a write. One that does not say what it tells of is never used for a deletion. */
export const carrierFor = (
  carriers: readonly Carrier[],
  change: Change['kind'],
): Carrier | undefined =>
  carriers.find(({ tells }) => tells.has(change)) ??
  carriers.find(({ tells }) => change !== 'deleted' && !tells.size) ??
  carriers.find(({ tells }) => change === 'created' && tells.has('updated'))

/** Whether a record is one that a subscriber asked for: `/rooms/7/stream` hears of room 7 and of its messages alone. */
export function concerns({ collection, id, record }: Change, asked: Values): boolean {
  const { resource, stock } = collection
  const { links } = wiringOf(stock.pristine.atlas, resource.shape, resource)
  return Object.entries(asked).every(([name, value]) => {
    const wanted = [value].flat().map(textOf)
    const parent = resource.parents.findIndex((it) => flatCase(it) === flatCase(name))
    const link = links.find(
      ({ role, isList }) => !isList && [role, `${role}_id`].map(flatCase).includes(flatCase(name)),
    )
    const member = resource.shape.find(name)
    const isOwnId = [resource.noun, `${resource.noun}_id`].map(flatCase).includes(flatCase(name))
    const actual =
      parent >= 0
        ? stock.parent[parent]
        : isOwnId
          ? id
          : link
            ? namingOf(link, record[link.member.key])
            : member && textOf(record[member.key])
    return value === undefined || actual === undefined || wanted.includes(actual)
  })
}

/** The data of the message that tells of a write; nothing where no valid one can be made. */
export function messageOf(
  { message, holder, record: shape, tells }: Carrier,
  change: Change,
  make: Make,
): unknown {
  const { collection, id, kind, record } = change
  const tag = tells.get(kind) ?? tells.get('updated')
  const current = kind === 'deleted' ? record : collection.current(id)
  const data = holder
    ? complete(message, { ...tag, [holder.key]: collection.present(id, current, shape) }, make)
    : collection.present(id, { ...current, ...tag }, shape)
  return message.accepts(data) ? data : undefined
}
