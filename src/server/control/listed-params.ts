import type { Operation } from '../../contract/operation.js'
import { ownValue, type Values } from '../../objects.js'
import { jsonOrText } from '../../protocols/values.js'
import { accepts } from '../../schema/index.js'
import { listedPathValues } from '../../world/index.js'
import { sessionFor } from '../data/world.js'
import { httpConnection } from '../request/context.js'
import { NO_PREFERENCES } from '../steering/preferences.js'
import type { ControlCall } from './handler.js'

/** Path parameters that name records which are there, so that a sample request is about the data that lists show. */
export function listedParams(
  { runtime, context, scope }: ControlCall,
  operation: Operation,
): Values {
  const { definition } = operation
  if (definition.kind === 'call') return {}
  const session = sessionFor(
    runtime,
    runtime.createCall(operation, httpConnection(context), scope, NO_PREFERENCES),
  )
  const texts = listedPathValues(session, operation)
  const fitting = [...texts].flatMap(([name, text]) => {
    const schema = ownValue(definition.input?.param, name)
    const value =
      text && [text, jsonOrText(text)].find((candidate) => !schema || accepts(schema, candidate))
    return value === undefined ? [] : [[name, value]]
  })
  return Object.fromEntries(fitting)
}
