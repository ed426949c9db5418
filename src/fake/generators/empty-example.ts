import { accepts, type Demands, itemSchemaOf, ownTypeOf, type Schema } from '../../schema/index.js'
import type { Generate } from '../core/run.js'
import { copyOf } from './examples.js'

function hasUnknownItems(list: Schema): boolean {
  const item = itemSchemaOf(list, 0)
  return !!item && ownTypeOf(item) === 'unknown'
}

/**
 * Where nothing is known of a value but that it was null, or of a list but that it was empty, any
 * other value would likely have the wrong type. So that example is always given.
 */
export function withEmptyExample(
  generate: Generate,
  { metadata: { examples }, bases, schemas }: Demands,
): Generate {
  if (!Array.isArray(examples) || examples.length !== 1) return generate
  const [example] = examples
  const isNullOfNoType = example === null && bases.length === 0
  const isEmptyList = Array.isArray(example) && example.length === 0
  const isListOfNoType = isEmptyList && bases.length > 0 && bases.every(hasUnknownItems)
  if (!(isNullOfNoType || isListOfNoType) || !accepts(schemas, example)) return generate
  return (place, scope, given) =>
    given === undefined && scope.run.examples ? copyOf(example) : generate(place, scope, given)
}
