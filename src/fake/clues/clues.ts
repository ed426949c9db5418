import { kindOf, type Subject, subjectNamed } from '../../conventions/index.js'
import type { Make, Scope } from '../core/run.js'
import { narrowerSubject } from './narrower-subjects.js'

/** What a name gave, and how far to trust it. A better clue replaces a guess that is not firm. */
export interface Guess<T> {
  make: Make<T>
  trust: 'firm' | 'weak' | 'none'
}

export const firm = <T>(make: Make<T>): Guess<T> => ({ make, trust: 'firm' })

export const weak = <T>(make: Make<T>): Guess<T> => ({ make, trust: 'weak' })

/** What holds a value. */
export interface Parent {
  /** What the record is about, without the words that frameworks add to a model's name. */
  subject: Subject
  /** The name of the property that holds the record, or else of its model. */
  name: string
  /** The names of all its properties. */
  propertyNames: readonly string[]
}

const WRAPPERS =
  /(^|_)(entity|partial|vo|po|read|write|store|stored|brief|jsonld|jsonhal|jsonapi|type_dto|mini|compact|complete|extended|serializer|patched|proto|ref|metadata)(?=_|$)|\d+/g

function withoutWrappers(subject: Subject): Subject {
  const noun = subject.noun.replace(WRAPPERS, '').replace(/^_|_$/g, '')
  if (noun === subject.noun || noun === '') return subject
  const kind = subject.kind === 'thing' ? (kindOf(noun) ?? 'thing') : subject.kind
  return { ...subjectNamed(noun), kind }
}

function parentOf({ subject, record }: Scope): Parent {
  const bare = withoutWrappers(subject)
  if (!record) return { subject: bare, name: '', propertyNames: [] }
  const { name, propertyNames } = record
  return { subject: narrowerSubject(bare, record) ?? bare, name, propertyNames }
}

const MAX_CHOICES = 32

/**
 * Makes values by a rule that depends on the parent. Choosing is slow and a property has few
 * parents, so each choice is remembered.
 */
export function byParent<T>(choose: (parent: Parent) => Make<T>): Make<T> {
  const choices: (Pick<Scope, 'subject' | 'record'> & { make: Make<T> })[] = []
  return (place, scope) => {
    const { subject, record } = scope
    let choice = choices.find(
      (it) =>
        it.record === record &&
        it.subject.noun === subject.noun &&
        it.subject.kind === subject.kind,
    )
    if (!choice) {
      choice = { subject, record, make: choose(parentOf(scope)) }
      choices.unshift(choice)
      choices.splice(MAX_CHOICES)
    }
    return choice.make(place, scope)
  }
}

/** Keeps the values that are right already, so that only poor ones change. */
export function keepIf<T>(isRight: (value: T) => boolean, usual: Make<T>, other: Make<T>): Make<T> {
  return (place, scope) => {
    const value = usual(place, scope)
    return isRight(value) ? value : other(place, scope)
  }
}
