import { type Input, isSchema, type Schema } from '../schema/index.js'
import { FakeError } from './core/fake-error.js'
import type { Overrides } from './core/overrides.js'
import { placeOf } from './core/place.js'
import type { FakeStyle } from './core/types.js'
import { createFaker, type FakerOptions } from './faker.js'

export interface FakeOptions<Value = unknown> extends FakerOptions {
  /** The same seed gives the same value. Default: 0. */
  seed?: number | string | undefined
  /** Values to keep, at any depth. The rest is filled in around them. */
  overrides?: Overrides<Value> | undefined
  /** Default: `'typical'`. */
  style?: FakeStyle | undefined
}

const STYLES: readonly FakeStyle[] = ['typical', 'minimal', 'empty', 'edge']

/**
 * A realistic value that the schema accepts. Throws a `FakeError` that names the path where it
 * finds none.
 *
 * @example
 * const user = fake(User, { seed: 7, overrides: { firstName: 'Ada' } })
 */
export function fake<S extends Schema>(
  schema: S,
  options: FakeOptions<NoInfer<Input<S>>> = {},
): Input<S> {
  const { seed = 0, style = 'typical', overrides } = options
  if (!isSchema(schema))
    throw new FakeError('fake() takes a zod 4 schema, such as z.object({ … }).')
  if (!STYLES.includes(style))
    throw new FakeError(`Unknown style "${style}". Use one of: ${STYLES.join(', ')}.`)
  const { value, problem } = createFaker(options, 'inline').make(schema, {
    place: placeOf(seed),
    style,
    overrides,
  })
  if (!problem) return value as Input<S>
  throw new FakeError(
    `Cannot fake ${problem.path || 'the value'}: ${problem.message}`,
    problem.path,
  )
}
