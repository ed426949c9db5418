import type { Inputs, Operation } from '../../contract/index.js'
import { describesAnswer, hasOnlyPackagingBeside } from '../../conventions/index.js'
import { setOwn, type Values } from '../../objects.js'
import { type Schema, type Shape, shapeOf } from '../../schema/index.js'
import { allValuesOf } from '../requests/all-values.js'
import { adapt } from '../values/adapt.js'
import { complete, type Make } from '../values/complete.js'
import { prune } from '../values/prune.js'

// An answer that shows no records still agrees with its request.

/** An object with more properties than this is not taken for an envelope. */
const LARGEST_ENVELOPE = 8

/** The values that an object has a property for, under its keys. */
function matchingValues(shape: Shape, values: Values): Values {
  const matching: Values = {}
  for (const [name, value] of Object.entries(values)) {
    const member = shape.find(name)
    if (!member || value === undefined || describesAnswer(name) || member.isWriteOnly) continue
    const pruned = prune(value, member.shape)
    const fitting = adapt(member, pruned)
    // The faker fills in what a partial object lacks.
    const isPartial = typeof pruned === 'object' && member.shape.isComposite
    if (fitting !== undefined || isPartial) setOwn(matching, member.key, fitting ?? pruned)
  }
  return matching
}

/** The values of a request that its answer repeats: at its top, or in what its envelope holds. */
export function echoesOf(operation: Operation, inputs: Inputs, schema: Schema): Values | undefined {
  const { definition } = operation
  if (definition.kind === 'endpoint' && definition.resource === false) return undefined
  const shape = shapeOf(schema).living
  const values = allValuesOf(operation, inputs)
  const echoes = matchingValues(shape, values)
  const members = shape.members.size > LARGEST_ENVELOPE ? [] : shape.members.values()
  for (const member of members) {
    if (Object.hasOwn(echoes, member.key) || !hasOnlyPackagingBeside(shape, member.key)) continue
    const inner = matchingValues(member.shape, values)
    if (Object.keys(inner).length > 0) setOwn(echoes, member.key, inner)
  }
  return Object.keys(echoes).length > 0 ? echoes : undefined
}

/** A valid answer that holds as many of the echoes as its schema allows. */
export function fakeWithEchoes(schema: Schema, echoes: Values, make: Make): Values {
  return complete(shapeOf(schema).living, echoes, make)
}
