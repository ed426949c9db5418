import { bodyShowing, type WorldAnswer } from '../answers/answer.js'
import { createRecord } from '../commands/create.js'
import { isJsonPatch, patchRecord } from '../commands/json-patch.js'
import { valuesOfEffects } from '../commands/life-cycle.js'
import { updateRecord } from '../commands/update.js'
import { updateAbove, updatePart } from '../commands/update-part.js'
import type { UpdateBinding } from '../model/index.js'
import { type Body, readBody, sentValuesIn, valuesIn, withoutEnvelope } from '../requests/body.js'
import { type BoundRequest, demandRecord, idOf } from '../requests/target.js'
import { offeredBy } from './create.js'

function change(bound: BoundRequest<UpdateBinding>, id: string, body: Body): void {
  const { binding, request, collection, subset } = bound
  const isReplacing = binding.action === 'replace'
  // An invented record joins the parent under which it is first written.
  const joinsSubset = subset?.isByReference && !collection.isListed(id)
  const values = {
    ...valuesOfEffects(collection, id, binding.effects),
    ...(binding.takesQuery && !body.shape ? request.inputs.query : undefined),
    ...(isReplacing ? valuesIn(body) : sentValuesIn(body)),
    ...(joinsSubset ? subset.memberValues() : undefined),
  }
  updateRecord(collection, id, values, { replacing: isReplacing ? body.shape : undefined })
}

function partIn({ binding }: BoundRequest<UpdateBinding>, body: Body): unknown {
  return binding.part?.member.shape.kind === 'object' ? sentValuesIn(body) : body.parsed
}

/** Merges into a record, replaces it, or carries out a verb on it. */
export function update(bound: BoundRequest<UpdateBinding>): WorldAnswer | undefined {
  const { binding, request, collection, subset } = bound
  const { operation, resource } = binding
  const body = withoutEnvelope(readBody(operation, request.inputs, request.raw), resource.shape)
  const id = idOf(bound, binding.id, valuesIn(body))
  if (id === undefined) return undefined

  if (binding.createsMissing && !collection.has(id)) {
    const values = { ...valuesIn(body), ...subset?.memberValues() }
    createRecord(collection, id, values, { offered: offeredBy(body, resource) })
  } else {
    demandRecord(bound, id)
    if (isJsonPatch(body.parsed)) patchRecord(collection, id, body.parsed)
    else if (binding.part) updatePart(collection, id, binding.part, partIn(bound, body))
    else change(bound, id, body)
  }
  if (binding.mirror) updateAbove(collection, binding.mirror, sentValuesIn(body))
  return { value: bodyShowing(bound, id) }
}
