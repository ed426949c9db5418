import { BoundedCache, cached, lazy } from '../../caching.js'
import { ruleFinder, singular, snakeCase } from '../../names/index.js'
import type { Make, Scope } from '../core/run.js'
import type { Field } from '../words/field.js'
import { FIELDS } from '../words/fields.js'
import { glossaryFinder } from './glossary.js'
import { pickDistinct } from './rows.js'

const signFinder = lazy(() => ruleFinder<Field>(FIELDS.map((field) => [field.signs.trim(), field])))

const fieldsByNoun = new BoundedCache<string, Field | undefined>({ maxSize: 2000 })

const fieldOfNoun = (noun: string): Field | undefined =>
  cached(fieldsByNoun, noun, () => signFinder()(noun))

const fieldsByTitle = new BoundedCache<string, Field | undefined>({ maxSize: 100 })

function fieldOfTitle(title: string): Field | undefined {
  return cached(fieldsByTitle, title, () =>
    snakeCase(title).split('_').map(singular).map(fieldOfNoun).find(Boolean),
  )
}

/** The field of work of a record: by its own noun, those around it, or else the API's title. */
export function fieldOf(scope: Scope): Field | undefined {
  for (let at: Scope | undefined = scope; at; at = at.holder) {
    const field = fieldOfNoun(at.subject.noun)
    if (field) return field
  }
  return scope.run.apiTitle ? fieldOfTitle(scope.run.apiTitle) : undefined
}

const meaningFinders = lazy(() =>
  FIELDS.map((field) => ({ field, find: glossaryFinder(() => [field.meanings]) })),
)

/**
 * For a word whose meaning depends on the field, as `condition` does: the field's own words, and
 * `otherwise` outside those fields.
 */
export function byField(word: string, step: number, otherwise: Make<string>): Make<string> {
  const lists = new Map<Field | undefined, string>()
  for (const { field, find } of meaningFinders()) {
    const match = find(word)
    if (match) lists.set(field, match.entry)
  }
  if (lists.size === 0) return otherwise
  return (place, scope) => {
    const list = lists.get(fieldOf(scope))
    return list ? pickDistinct(scope, step, list) : otherwise(place, scope)
  }
}
