import {
  argumentAt,
  argumentOf,
  idArgumentNames,
  inputsOf,
  isCalledId,
  type Parameter,
  type Signature,
} from '../../../conventions/index.js'
import { endingsOf, flatCase, snakeCase } from '../../../names/index.js'
import type { Member } from '../../../schema/index.js'
import type { IdSource, Resource } from '../../model/index.js'
import type { NamedCall } from '../paths/named-calls.js'

/** The record's own property that an input names: `pubId` for `userPubId`, in a user. */
function ownIdNamedBy({ name }: Parameter, { noun, shape }: Resource): Member | undefined {
  const words = snakeCase(name)
  const prefix = endingsOf(noun).find((ending) => words.startsWith(`${ending}_`))
  const member = prefix && (shape.find(words) ?? shape.find(words.slice(prefix.length + 1)))
  return member && isCalledId(member) ? member : undefined
}

function byValues(pairs: [Parameter, Member][]): IdSource {
  const matches = pairs.map(([input, member]) => ({ ...argumentOf(input), member }))
  return { from: 'values', arguments: matches }
}

/** A membership has no id. It is told by the ids of the two records that it joins. */
function byJoinedIds(inputs: Parameter[], { shape }: Resource): IdSource | undefined {
  const pairs = inputs.flatMap((input): [Parameter, Member][] => {
    const member = input.isRequired ? shape.find(input.name) : undefined
    return member && isCalledId(member) ? [[input, member]] : []
  })
  return pairs.length >= 2 ? byValues(pairs) : undefined
}

/** `{ app: { id, name } }`. */
function inWrappedRecord(signature: Signature, { id }: Resource): IdSource | undefined {
  const key = id.property?.key
  const parts = [...(signature.body('json')?.members.values() ?? [])]
  const holdsId = key !== undefined && parts.some(({ shape }) => shape.members.has(key))
  return holdsId ? { from: 'arguments', arguments: [argumentAt('body', key)] } : undefined
}

/** How a call that is known by its name says which record it means. Nothing if it does not. */
export function findIdArguments(
  call: Pick<NamedCall, 'endpoint' | 'intent' | 'idParameter'>,
  resource: Resource,
): IdSource | undefined {
  const { idParameter, intent } = call
  const { signature } = call.endpoint
  const { property } = resource.id
  if (resource.isSingleton) return { from: 'singleton', isPersonal: intent.isMine }

  const by = intent.by ? resource.shape.find(intent.by) : undefined
  const isByOther = by !== undefined && by !== property
  if (idParameter) {
    const argument = argumentAt('path', idParameter)
    if (!isByOther) return { from: 'path', argument }
    return { from: 'values', arguments: [{ ...argument, member: by }] }
  }

  const inputs = inputsOf(signature).filter(({ shape }) => !shape.isComposite)
  const named = (name: string): Parameter | undefined =>
    inputs.find((input) => flatCase(input.name) === flatCase(name))
  const byInput = isByOther ? named(by.key) : undefined
  if (by && byInput) return byValues([[byInput, by]])

  const idInput =
    idArgumentNames(resource.noun, property).map(named).find(Boolean) ??
    inputs.find((input) => property && ownIdNamedBy(input, resource) === property)
  if (idInput) return { from: 'arguments', arguments: [argumentOf(idInput)] }

  const joined = byJoinedIds(inputs, resource)
  if (joined && !property) return joined
  for (const input of property ? inputs : []) {
    const member = ownIdNamedBy(input, resource)
    if (member) return byValues([[input, member]])
  }
  return joined ?? inWrappedRecord(signature, resource)
}
