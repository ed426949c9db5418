import { USUAL_ID } from '../../conventions/index.js'
import { withValueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import {
  bodyShowing,
  envelopeOf,
  inEnvelope,
  shownIn,
  type WorldAnswer,
} from '../answers/answer.js'
import { locationOf } from '../answers/location.js'
import { representationOf } from '../answers/representation.js'
import { createRecord } from '../commands/create.js'
import { startJob } from '../commands/jobs.js'
import { chooseId, listedIdIn } from '../commands/new-id.js'
import { withSlugs } from '../commands/slugs.js'
import { turnSentSwitches, withStoredFlags } from '../commands/switches.js'
import { demandFreeNames } from '../commands/unique-names.js'
import { addToList } from '../commands/update-part.js'
import { wholeReplyValues } from '../messages/reply.js'
import type { CreateBinding, Resource } from '../model/index.js'
import {
  type Body,
  itemsOf,
  partOf,
  readBody,
  valuesIn,
  withoutEnvelope,
  writableValues,
} from '../requests/body.js'
import { withNamedObjects } from '../requests/named-objects.js'
import { valuesOfOriginal } from '../requests/original.js'
import type { BoundRequest } from '../requests/target.js'
import { idValue } from '../values/adapt.js'
import { withRecordsNamed } from './named-records.js'
import { saveEntry, sentWritableValues } from './write-batch.js'

/** The schema of what a client may fill in. None if it has an `id`, as it is then an answer's. */
export function offeredBy({ shape }: Body, { id: { property } }: Resource): Shape | undefined {
  const servesAnswers = property?.name === USUAL_ID && shape?.members.has(property.key)
  return servesAnswers ? undefined : shape
}

/** Gives the id of the new record. */
function createOne(bound: BoundRequest<CreateBinding>, whole: Body): string {
  const { binding, request, collection, subset } = bound
  const body = withoutEnvelope(whole, binding.resource.shape)
  const query = binding.takesQuery && !whole.shape ? request.inputs.query : undefined
  const written = writableValues(valuesIn(body), body, binding.resource.shape)
  const reply = wholeReplyValues(collection.session, binding.operation, request.inputs)
  const given = withNamedObjects(collection, { ...query, ...written, ...request.fileValues })
  const sent = withRecordsNamed(collection, given)
  // The slug is made before the id is chosen, since it may be the id.
  const values = withSlugs(collection, {
    ...valuesOfOriginal(bound),
    ...reply,
    ...sent,
    ...subset?.memberValues(),
  })
  const listed = binding.updatesListed ? listedIdIn(collection, valuesIn(body)) : undefined
  if (listed !== undefined)
    return saveEntry(collection, { id: listed, values: sentWritableValues(collection, body) })
  const id = chooseId(collection, values, binding.refusesTakenId)
  if (binding.refusesTakenId) demandFreeNames(collection, id, values)
  createRecord(collection, id, withStoredFlags(binding.resource, values), {
    offered: offeredBy(body, binding.resource),
    under: subset?.isByReference || subset?.holderList ? undefined : subset?.name,
  })
  turnSentSwitches(collection, id, values)
  if (subset?.holderList) addToList(subset.holderList, collection, id)
  startJob(collection, id, values)
  return id
}

function bodyFor(bound: BoundRequest<CreateBinding>, ids: readonly string[]): unknown {
  const { payload, idAnswer } = bound.binding
  if (payload?.list) {
    const records = ids.map((id) => shownIn(bound, payload, id))
    return inEnvelope(bound, payload, records)
  }
  const [id] = ids
  if (id === undefined) return undefined
  if (!idAnswer) return bodyShowing(bound, id)
  const { member, path } = idAnswer
  const value = idValue(member, id)
  if (value === undefined || path.length === 0) return value
  return withValueAt(envelopeOf(bound, idAnswer), path, value)
}

/** Makes one record, or one for each item of a body that is a list. */
export function create(bound: BoundRequest<CreateBinding>): WorldAnswer {
  const body = readBody(bound.binding.operation, bound.request)
  const list = (bound.binding.batch?.path ?? []).reduce(partOf, body)
  if (Array.isArray(list.parsed)) {
    const ids = bound.collection.session.writes.allOrNothing(() =>
      itemsOf(list).map((item) => createOne(bound, item)),
    )
    return representationOf(bound, ids) ?? { value: bodyFor(bound, ids) }
  }
  const id = bound.collection.session.writes.allOrNothing(() => createOne(bound, body))
  const location = locationOf(bound, id)
  return {
    ...(representationOf(bound, [id]) ?? { value: bodyFor(bound, [id]) }),
    headers: location ? { location } : undefined,
    createdIds: [id],
  }
}
