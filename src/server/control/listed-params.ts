import type { Operation } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import { ownValue, setOwn } from '../../objects.js'
import { jsonOrText } from '../../protocols/index.js'
import { accepts } from '../../schema/index.js'
import { listedPathValues } from '../../world/index.js'
import type { WorldAccess } from '../pipeline/call.js'

/**
 * Path parameters that name listed records, so that a sample request is about the data that lists
 * show.
 */
export function listedParams(world: WorldAccess, operation: Operation): Values {
  const { definition } = operation
  if (definition.kind === 'call') return {}
  const params: Values = {}
  for (const [name, text] of listedPathValues(world.openSession(), operation)) {
    const schema = ownValue(definition.input?.param, name)
    const fits = (candidate: unknown): boolean => !schema || accepts(schema, candidate)
    const value = text && [text, jsonOrText(text)].find(fits)
    if (value !== undefined) setOwn(params, name, value)
  }
  return params
}
