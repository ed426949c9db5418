import type { MessageKind, Operation } from '../../../contract/index.js'
import {
  type ChangeTags,
  findChangeTags,
  holdsSubject,
  mentions,
  nounsOfModel,
  USUAL_ID,
} from '../../../conventions/index.js'
import { nounOf, snakeCase } from '../../../names/index.js'
import { areAlike, type Member, type Shape, shapeOf } from '../../../schema/index.js'
import type { MessageBinding, Resource } from '../../model/index.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { idPropertyIn } from '../views/views.js'

/** A kind of message, and the resource that it may be about. */
interface Candidate {
  message: Shape
  event: string | undefined
  /** The stream's path or name, which may say what a bare `{ id }` is about. */
  topic: string
  resource: Resource
}

/** A notice names a record without showing it: `{ type, id, at }`. */
const MOST_IN_A_NOTICE = 4

/** Two schemas without names count as one if their sizes differ by at most this share. */
const SIZE_TOLERANCE = 0.2

/** In `/rooms/:id/messages/stream` the room only narrows the stream, so it is cut off. */
function topicOf(stream: Operation): string {
  if (stream.service) return stream.callName
  return stream.path.replace(/.*\/:[^/]+\/(?=[^/]+\/[^/])/, '')
}

function isSameModel(shape: Shape, record: Shape): boolean {
  if (shape.model && record.model) return shape.model === record.model
  const { size } = shape.members
  return size > 2 && Math.abs(size - record.members.size) <= size * SIZE_TOLERANCE
}

function isRecord({ resource, event, topic }: Candidate, shape: Shape, key?: string): boolean {
  if (shape.model !== undefined && shape.model === resource.shape.model) return true
  if (!idPropertyIn(resource, shape) || !areAlike(shape, resource.shape)) return false
  return (
    isSameModel(shape, resource.shape) ||
    mentions(resource.noun, [key, event, shape.model]) ||
    (mentions(resource.noun, [topic]) && shape.members.size > 1)
  )
}

function findHolder(candidate: Candidate): Member | undefined {
  const { message } = candidate
  const holder = [...message.members.values()].find(
    ({ shape, key }) => shape.kind === 'object' && isRecord(candidate, shape, key),
  )
  // A comment embeds its author, but is no news of a user.
  return holder && (!message.find(USUAL_ID) || holdsSubject(holder.key)) ? holder : undefined
}

function isNotice({ message, event, topic, resource }: Candidate, tags: ChangeTags): boolean {
  const id = idPropertyIn(resource, message)
  const [firstTag] = Object.values(tags)
  if (!id || !firstTag || message.members.size > MOST_IN_A_NOTICE) return false
  const tagValue = String(Object.values(firstTag)[0] ?? '')
  if (mentions(resource.noun, [event, tagValue, id.key])) return true
  // An event called `created` leaves it to the stream to say what was.
  const namesNoNoun = !event || !snakeCase(event).includes('_')
  return namesNoNoun && mentions(resource.noun, [topic])
}

/** How a kind of message carries the records of a resource, if it does. */
export function bindMessage(
  graph: ResourceGraph,
  stream: Operation,
  kind: MessageKind,
  resource: Resource,
): MessageBinding | undefined {
  const message = shapeOf(kind.schema)
  const candidate = { message, event: kind.event, topic: topicOf(stream), resource }
  const tags = findChangeTags(message, kind.event, resource)
  const isWholeRecord = isRecord(candidate, message)
  const holder = isWholeRecord ? undefined : findHolder(candidate)
  if (!isWholeRecord && !holder && !isNotice(candidate, tags)) return undefined
  const view = graph.views.ofRecord(resource, holder?.shape ?? message)
  return { kind, resource, message, holder, view, tags }
}

/** The same, for whichever resource the names around the message point to. */
export function findMessageBinding(
  graph: ResourceGraph,
  stream: Operation,
  kind: MessageKind,
): MessageBinding | undefined {
  const message = shapeOf(kind.schema)
  const objects = [...message.members.values()].filter(({ shape }) => shape.kind === 'object')
  const names = [
    ...nounsOfModel(message),
    ...objects.flatMap(({ key, shape }) => [...nounsOfModel(shape), key]),
    ...snakeCase(`${kind.event ?? ''} ${topicOf(stream)}`).split('_'),
  ]
  const isCarried = (resource: Resource): boolean =>
    resource.parents.length === 0 && !!bindMessage(graph, stream, kind, resource)
  const resource = graph.search(names.map(nounOf), undefined, isCarried)
  return resource && bindMessage(graph, stream, kind, resource)
}
