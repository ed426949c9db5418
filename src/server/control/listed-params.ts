import { accepts, jsonOrText, own, type Values } from '../../protocols/values.js'
import { sampleParents } from '../../world/answers/situation.js'
import { Collection } from '../../world/records/collection.js'
import { listingOf } from '../../world/records/listing.js'
import { httpConnection } from '../http/connection.js'
import type { Operation } from '../operation.js'
import { NO_PREFERENCES } from '../preferences.js'
import { sessionFor } from '../world.js'
import type { ControlCall } from './handler.js'

/** Path parameters that name records which are there, so that a sample request is about the data that lists show. */
export function listedParams(
  { runtime, context, scope }: ControlCall,
  operation: Operation,
): Values {
  const plan = runtime.engine.planOf(operation)
  const { definition } = operation
  if (!plan || definition.kind === 'call') return {}
  const session = sessionFor(
    runtime,
    runtime.createCall(operation, httpConnection(context), scope, NO_PREFERENCES),
  )
  const parents = sampleParents(session, plan.resource)
  const texts = new Map(plan.parents.map((name, at) => [name, parents[at]]))
  if (plan.idParam)
    texts.set(
      plan.idParam,
      listingOf(new Collection(session, plan.resource, parents), false).slice(0, 1)[0],
    )
  const fitting = [...texts].flatMap(([name, text]) => {
    const schema = own(definition.input?.param, name)
    const value =
      text && [text, jsonOrText(text)].find((candidate) => !schema || accepts(schema, candidate))
    return value === undefined ? [] : [[name, value]]
  })
  return Object.fromEntries(fitting)
}
