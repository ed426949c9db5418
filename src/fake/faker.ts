import { safeParse } from 'zod/v4/core'
import { definitionOf, type Schema, unwrap } from '../contract/schema.js'
import { type Locale, libraryFor } from './locale.js'
import { type Moment, resolveNow } from './moment.js'
import { placeOf, randomAt } from './place.js'
import type { Faker } from './types.js'

export interface FakerOptions {
  /** The language of names, addresses and phone numbers. Default: `'en'`. */
  locale?: Locale | undefined
  /** The moment that dates hang on. Default: noon UTC on 15 January 2026. */
  now?: Moment | undefined
}

export function createFaker(options: FakerOptions = {}): Faker {
  const library = libraryFor(options.locale)
  function generate(schema: Schema, place: number, given: unknown, depth: number): unknown {
    const definition = definitionOf(unwrap(schema))
    const faker = library(randomAt(place))
    if (definition.type === 'object') {
      const kept = (given ?? {}) as Record<string, unknown>
      const fields = depth > 3 ? [] : Object.entries(definition.shape)
      return Object.fromEntries(
        fields.map(([key, field]) => [key, generate(field, placeOf(place, key), kept[key], depth + 1)]),
      )
    }
    if (given !== undefined) return given
    if (definition.type === 'array')
      return [0, 1].map((index) => generate(definition.element, placeOf(place, index), undefined, depth + 1))
    if (definition.type === 'union')
      return definition.options[0] && generate(definition.options[0], place, given, depth + 1)
    if (definition.type === 'number') return faker.number.int({ min: 1, max: 100 })
    if (definition.type === 'boolean') return faker.datatype.boolean()
    if (definition.type === 'string') return faker.word.noun()
    return [...(unwrap(schema)._zod.values ?? [null])][0]
  }
  return {
    now: resolveNow(options.now),
    make(schema, request) {
      const value = generate(schema, request.place, request.overrides, 0)
      const issue = safeParse(schema, value).error?.issues[0]
      return issue ? { value, problem: { path: issue.path.join('.'), message: issue.message } } : { value }
    },
  }
}
