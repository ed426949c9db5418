import type { Subject } from '../../conventions/index.js'
import { placeBelow } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { addressOf } from './address.js'
import { productOf } from './catalog.js'
import { pickForRow, textFact } from './facts.js'
import { FILE_STEMS, FILE_TYPES, NAMES, QUALIFIERS } from './names.js'
import { fullNameOf } from './person.js'
import { slugify, wordsOf } from './words.js'

const NAME_QUESTION = 0x4a3e

export function fileTypeOf(scope: Scope): readonly [extension: string, mediaType: string] {
  if (/image|photo/.test(scope.subject.noun)) return FILE_TYPES[2]
  const name = textFact(scope, 'name')
  return (
    FILE_TYPES.find(([extension]) => name?.endsWith(`.${extension}`)) ??
    pickForRow(scope, NAME_QUESTION, FILE_TYPES)
  )
}

/** What a record would be called if it were about `subject`. */
export function nameFor(scope: Scope, { kind, noun }: Subject): string {
  const { library } = scope.run
  if (kind === 'person' || (kind === 'thing' && !noun)) return fullNameOf(scope)
  if (kind === 'product') return productOf(scope).name
  if (kind === 'city') return addressOf(scope).city
  if (kind === 'file')
    return `${pickForRow(scope, NAME_QUESTION + 1, wordsOf(FILE_STEMS))}.${fileTypeOf(scope)[0]}`
  if (kind === 'company' && library.code !== 'en')
    return library.at(placeBelow(scope.place, NAME_QUESTION)).company.name()
  const parts = NAMES[kind]?.map((words, index) =>
    pickForRow(scope, NAME_QUESTION + index, wordsOf(words)),
  )
  if (!parts)
    return `${pickForRow(scope, NAME_QUESTION, wordsOf(QUALIFIERS))} ${noun.replace(/.*_/, '')}`
  // Code goes by names without spaces.
  return kind === 'system' || /repo|package|module|library/.test(noun)
    ? slugify(parts.join(' '))
    : parts.join(' ')
}

export const nameOf = (scope: Scope): string =>
  textFact(scope, 'name') ?? nameFor(scope, scope.subject)

/** A title is never a person's name, even where nothing is known of the record. */
export const titleOf: Make<string> = (_place, scope) => {
  const { kind, noun } = scope.subject
  const isUntitled = kind === 'comment' || kind === 'person' || (kind === 'thing' && !noun)
  return nameFor(scope, isUntitled ? { ...scope.subject, kind: 'article' } : scope.subject)
}

export function slugOf(scope: Scope): string {
  const title =
    scope.subject.kind === 'person' && scope.subject.noun ? undefined : textFact(scope, 'title')
  scope.facts.slug ??=
    slugify(title ?? nameOf(scope)) || `${scope.subject.collection}-${(scope.place >>> 0) % 1000}`
  return scope.facts.slug
}
