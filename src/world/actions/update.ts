import { RELATIONSHIP_DATA, signatureOf } from '../../conventions/index.js'
import { type Values, valueAt } from '../../objects.js'
import { areAlike, type Member } from '../../schema/index.js'
import { bodyShowing, type WorldAnswer } from '../answers/answer.js'
import { createRecord } from '../commands/create.js'
import { isJsonPatch, patchRecord } from '../commands/json-patch.js'
import { valuesOfEffects } from '../commands/life-cycle.js'
import { turnSentSwitches, withStoredFlags } from '../commands/switches.js'
import { demandFreeNames } from '../commands/unique-names.js'
import { updateRecord } from '../commands/update.js'
import { updateLines } from '../commands/update-lines.js'
import { itemsIn, updateAbove, updatePart, updateRelationship } from '../commands/update-part.js'
import type { Argument, RecordPart, UpdateBinding, View } from '../model/index.js'
import { currentRecord } from '../queries/show.js'
import {
  type Body,
  readRecordBody,
  sentValuesIn,
  valuesIn,
  writableValues,
} from '../requests/body.js'
import { maskedValues } from '../requests/field-mask.js'
import { withNamedObjects } from '../requests/named-objects.js'
import { idTextOf, parsedValueOf } from '../requests/request.js'
import { type BoundRequest, demandRecord, idOf } from '../requests/target.js'
import { idValue } from '../values/adapt.js'
import { renamed } from '../values/references.js'
import { offeredBy } from './create.js'
import { withRecordsNamed } from './named-records.js'

/**
 * A schema that requires nothing describes a partial update, whatever the method. So does a flat
 * one, for a record that keeps its values in `attributes`.
 */
function describesWhole({ shape }: Body, { attributes }: View): boolean {
  if (attributes && !shape?.members.has(attributes.key)) return false
  const members = [...(shape?.members.values() ?? [])]
  return members.length === 0 || members.some(({ required }) => required)
}

/** The values of a body that take effect. */
function valuesToWrite(bound: BoundRequest<UpdateBinding>, body: Body, isWhole: boolean): Values {
  const { mask, resource } = bound.binding
  const sent = isWhole ? valuesIn(body) : sentValuesIn(body)
  const shapes = body.shape ? [resource.shape, body.shape] : [resource.shape]
  const masked = mask ? maskedValues(bound.request, mask, sent, shapes) : sent
  const written = writableValues(masked, body, resource.shape)
  const values = withNamedObjects(bound.collection, { ...written, ...bound.request.fileValues })
  return withRecordsNamed(bound.collection, values)
}

function changeValues(bound: BoundRequest<UpdateBinding>, id: string, body: Body): void {
  const { binding, request, collection, subset } = bound
  const isReplacing =
    binding.action === 'replace' && !binding.mask && describesWhole(body, binding.resource.view)
  // An invented record joins the parent under which it is first written.
  const joinsSubset = subset?.isByReference && (binding.joinsParent || !collection.isListed(id))
  const values = {
    ...valuesOfEffects(collection, id, binding.effects, sentValuesIn(body)),
    ...(binding.takesQuery && !body.shape ? request.inputs.query : undefined),
    ...valuesToWrite(bound, body, isReplacing),
    ...(joinsSubset ? subset.memberValues() : undefined),
  }
  if (binding.refusesTakenName) demandFreeNames(collection, id, values)
  turnSentSwitches(collection, id, values)
  const kept = withStoredFlags(binding.resource, values, collection.stored(id))
  updateRecord(collection, id, kept, { replacing: isReplacing ? body.shape : undefined })
}

/** An item that a path names, in the form that its list has. */
function itemIn(
  { request, collection }: BoundRequest,
  member: Member,
  argument: Argument,
): unknown {
  const name = idTextOf(request, argument)
  const reference = collection.resource.view.references.find((it) => it.member === member)
  if (!reference) return parsedValueOf(request, argument)
  return renamed(reference, undefined, idValue(reference.by, name))
}

function partIn(bound: BoundRequest, part: RecordPart, body: Body): unknown {
  const { member, item, change } = part
  if (item) return [itemIn(bound, member, item) ?? []].flat()
  if (member.shape.kind === 'object') return sentValuesIn(body)
  if (member.shape.element?.kind !== 'object' || !body.parsed) return body.parsed
  const sent = { [member.key]: itemsIn(body.parsed) }
  return withRecordsNamed(bound.collection, sent, change !== 'remove')[member.key]
}

/** A write to one of a record's lists may answer with that list. */
function bodyShowingList(
  { binding, collection }: BoundRequest<UpdateBinding>,
  id: string,
): unknown {
  const { part, operation } = binding
  if (!part || binding.payload) return undefined
  const list = currentRecord(collection, id)[part.member.key]
  const { answer } = signatureOf(operation)
  const item = part.member.shape.element
  const showsItems = item && answer?.element && areAlike(answer.element, item)
  return showsItems && answer.accepts(list) ? list : undefined
}

function changePart(
  bound: BoundRequest<UpdateBinding>,
  id: string,
  part: RecordPart,
  body: Body,
): void {
  const { collection, request } = bound
  if (part.lines) {
    const name = part.item && idTextOf(request, part.item)
    updateLines(collection, id, { part, keys: part.lines, name, sent: sentValuesIn(body) })
  } else if (part.relationship) {
    const identifiers = valueAt(request.inputs.json, [RELATIONSHIP_DATA])
    if (identifiers !== undefined) updateRelationship(collection, id, part, identifiers)
  } else {
    updatePart(collection, id, part, partIn(bound, part, body))
  }
}

function createMissing(bound: BoundRequest<UpdateBinding>, id: string, body: Body): void {
  const { binding, collection, subset } = bound
  const values = { ...valuesToWrite(bound, body, true), ...subset?.memberValues() }
  if (binding.refusesTakenName) demandFreeNames(collection, id, values)
  createRecord(collection, id, values, { offered: offeredBy(body, binding.resource) })
}

function changeExisting(bound: BoundRequest<UpdateBinding>, id: string, body: Body): void {
  const { binding, collection } = bound
  if (binding.joinsParent) collection.demand(id)
  else demandRecord(bound, id)
  if (isJsonPatch(body.parsed)) patchRecord(collection, id, body.parsed)
  else if (binding.part) changePart(bound, id, binding.part, body)
  else changeValues(bound, id, body)
}

/** Merges into a record, replaces it, or carries out a verb on it. */
export function update(bound: BoundRequest<UpdateBinding>): WorldAnswer | undefined {
  const { binding, collection } = bound
  const body = readRecordBody(bound)
  const id = idOf(bound, binding.id, valuesIn(body))
  if (id === undefined) return undefined

  collection.session.writes.allOrNothing(() => {
    if (binding.createsMissing && !collection.has(id)) createMissing(bound, id, body)
    else changeExisting(bound, id, body)
    if (binding.mirror) updateAbove(collection, binding.mirror, sentValuesIn(body))
  })
  return { value: bodyShowing(bound, id) ?? bodyShowingList(bound, id) }
}
