import type { Inputs } from '../../contract/inputs.js'
import type { Operation } from '../../contract/operation.js'
import { nounOf } from '../../names/nouns.js'
import type { Values } from '../../objects.js'
import { isPlainObject, setOwn } from '../../objects.js'
import type { Shape } from '../../schema/shape.js'
import { isBareEnvelope } from '../discovery/payload.js'
import { adapt, prune } from '../fit.js'
import { bodyOf, shapeOfFields } from './body.js'

/** What an answer says by these names is its own business, whatever a request means by them. */
const OWN_WORDS = /^(password|secret|error|errors|success|ok)$/i

/** All the values of a request by name, without the write-only ones. The path counts most. */
export function valuesOfRequest({ definition, path }: Operation, inputs: Inputs): Values {
  const asRecord = (value: unknown): Values | undefined =>
    isPlainObject(value) ? value : undefined
  if (definition.kind === 'call') {
    const shape = shapeOfFields(definition.params)
    return asRecord(shape ? prune(inputs.params, shape) : inputs.params) ?? {}
  }
  const values = {
    ...(definition.input?.query && inputs.query),
    ...asRecord(bodyOf(definition.input, inputs, inputs).values),
    ...inputs.param,
  }
  // In `/reports/:reportId`, the answer may call it `id`.
  const [, word = '', last = ''] = /([^/]+)\/:(\w+)\/?$/.exec(path) ?? []
  return nounOf(last) === `${nounOf(word)}_id` ? { id: inputs.param?.[last], ...values } : values
}

/** The request's values that an answer has a place for, as overrides: at its top, or in what its envelope holds. */
export function echoesFor(shape: Shape, values: Values, depth = 0): Values | undefined {
  const echoes: Values = {}
  for (const [name, value] of Object.entries(values)) {
    const member = shape.find(name)
    if (!member || value === undefined || OWN_WORDS.test(name) || member.isWriteOnly) continue
    const pruned = prune(value, member.shape)
    const fitting = adapt(member, pruned)
    if (fitting !== undefined || (typeof pruned === 'object' && member.shape.isComposite))
      setOwn(echoes, member.key, fitting ?? pruned)
  }
  for (const member of depth || shape.members.size > 8 ? [] : shape.members.values()) {
    if (
      Object.hasOwn(echoes, member.key) ||
      !isBareEnvelope({ answer: shape, path: [member.key], record: shape })
    )
      continue
    const inner = echoesFor(member.shape, values, depth + 1)
    if (inner) setOwn(echoes, member.key, inner)
  }
  return Object.keys(echoes).length ? echoes : undefined
}
