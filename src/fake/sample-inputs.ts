import type { Inputs } from '../contract/index.js'
import { type Operation, paramNames, subjectOf } from '../contract/index.js'
import { type Fields, isOptional, isSchema, type Schema } from '../schema/index.js'
import { placeOf } from './core/place.js'
import type { Faker, FakeStyle } from './core/types.js'

/** Valid inputs for an operation: its required parameters, and one body in the given style. */
export function sampleInputs(
  faker: Faker,
  operation: Operation,
  style: FakeStyle = 'typical',
): Inputs {
  const { definition, key } = operation
  const make = (schema: Schema, name: string | undefined): unknown =>
    faker.make(schema, {
      place: placeOf(key, name ?? ''),
      name,
      model: subjectOf(operation),
      direction: 'request',
      style,
    }).value
  const sample = (declared: Schema | Fields, withOptional: boolean): Record<string, unknown> => {
    if (isSchema(declared)) return make(declared, undefined) as Record<string, unknown>
    const wanted = Object.entries(declared).filter(
      ([, schema]) => withOptional || !isOptional(schema),
    )
    return Object.fromEntries(wanted.map(([name, schema]) => [name, make(schema, name)]))
  }
  const isFull = style !== 'minimal'
  if (definition.kind === 'call')
    return { params: definition.params && sample(definition.params, isFull) }
  const { input = {}, path } = definition
  const untyped = Object.fromEntries(paramNames(path).map((name) => [name, '1']))
  const inputs: Inputs = { param: { ...untyped, ...sample(input.param ?? {}, true) } }
  for (const location of ['query', 'header', 'cookie'] as const)
    inputs[location] = sample(input[location] ?? {}, false)
  const body = (['json', 'form', 'body'] as const).find((kind) => input[kind])
  if (body) inputs[body] = sample(input[body] ?? {}, isFull)
  return inputs
}
