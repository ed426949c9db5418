import { cached } from '../../caching.js'
import { kindOf, type Subject, subjectNamed } from '../../conventions/index.js'
import type { Make, RecordClues, Scope } from '../core/run.js'
import { narrowerSubject } from './narrower-subjects.js'
import { recordCluesOf } from './neighbours.js'

/** The record that holds a value. */
export interface Parent extends RecordClues {
  /** What the record is about, without the words that frameworks add to a model's name. */
  readonly subject: Subject
}

/** Stands in for the record around a value that has none, such as a header. */
const NO_RECORD = recordCluesOf('', '', [])

const WRAPPERS =
  /(^|_)(entity|partial|vo|po|read|write|store|stored|brief|jsonld|jsonhal|jsonapi|type_dto|mini|compact|complete|extended|serializer|patched|proto|ref|metadata|aggregation)(?=_|$)|\d+/g

const bareNoun = (noun: string): string => noun.replace(WRAPPERS, '').replace(/^_|_$/g, '')

function withoutWrappers(subject: Subject, record: RecordClues): Subject {
  // A noun is the end of a name, so it may be all wrappers: `BookMetadataAggregation`.
  const isAllWrappers = subject.noun !== '' && bareNoun(subject.noun) === ''
  const noun = isAllWrappers ? subjectNamed(bareNoun(record.model)).noun : bareNoun(subject.noun)
  if (noun === subject.noun || noun === '') return subject
  const kind = subject.kind === 'thing' ? (kindOf(noun) ?? 'thing') : subject.kind
  return { ...subjectNamed(noun), kind }
}

/** One schema may serve several subjects, as an unnamed `{ id, name }` does. */
const parentsByRecord = new WeakMap<RecordClues, (readonly [Subject, Parent])[]>()
const MAX_SUBJECTS = 32

/** The same object for the same record and subject, so that all its properties share it. */
function parentOf({ subject, record = NO_RECORD }: Scope): Parent {
  const parents = cached(parentsByRecord, record, () => [])
  for (const [known, parent] of parents) {
    if (known.noun === subject.noun && known.kind === subject.kind) return parent
  }
  const bare = withoutWrappers(subject, record)
  const parent = { ...record, subject: narrowerSubject(bare, record) ?? bare }
  parents.unshift([subject, parent])
  parents.splice(MAX_SUBJECTS)
  return parent
}

/**
 * Makes values by a rule that depends on the parent. Choosing the rule is slow, so it happens once
 * for each parent, and not before a value is asked for.
 */
export function byParent<T>(choose: (parent: Parent) => Make<T>): Make<T> {
  const choices = new WeakMap<Parent, Make<T>>()
  // Most properties have one parent, so the latest choice is tried before any look-up.
  let latest: Make<T> | undefined
  let latestRecord: RecordClues | undefined
  let latestNoun = ''
  let latestKind = ''

  function chooseFor(scope: Scope): Make<T> {
    const parent = parentOf(scope)
    latest = cached(choices, parent, () => choose(parent))
    latestRecord = scope.record
    latestNoun = scope.subject.noun
    latestKind = scope.subject.kind
    return latest
  }

  return (place, scope) => {
    const { record, subject } = scope
    const isSame =
      record === latestRecord && subject.noun === latestNoun && subject.kind === latestKind
    const make = isSame && latest ? latest : chooseFor(scope)
    return make(place, scope)
  }
}
