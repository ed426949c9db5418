import { type Subject, subjectNamed } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import { hashText } from '../core/place.js'
import type { Make } from '../core/run.js'
import { textFact } from '../realism/facts.js'
import { NAMES } from '../realism/names.js'
import { nameFor, nameOf } from '../realism/naming.js'
import { slugify, wordsOf } from '../realism/words.js'
import { FIELDS } from '../words/fields.js'
import { MORE_NAMES, NEUTRAL_NAMES, RECORD_NAMES } from '../words/record-names.js'
import { SOFTWARE_NAMES } from '../words/software.js'
import { byField } from './fields.js'
import { glossaryFinder } from './glossary.js'
import type { Parent } from './parent.js'
import { tableNameOf } from './reference-tables.js'
import { isOwnValue, lapOf, OWN_QUESTION, pickDistinct } from './rows.js'

export const findNames = glossaryFinder(() => [
  SOFTWARE_NAMES,
  RECORD_NAMES,
  ...FIELDS.map(({ names }) => names),
])

/** People do name these after their purpose: "Backup webhook". */
export const isNamedByPurpose = nameTest(
  `webhook hook rule policy key token filter config configuration setting schedule integration
   connection workflow pipeline job queue segment alert monitor calendar endpoint export import feed
   credential certificate budget contract catalog`,
)

/** Where a kind has one short list of names, the rows after it get names from a second one. */
function withMoreNames({ kind }: Subject, usual: Make<string>): Make<string> {
  const more = MORE_NAMES[kind]
  const first = NAMES[kind]?.[0]
  if (!more || !first) return usual
  const size = wordsOf(first).length
  return (place, scope) => {
    if (!isOwnValue(scope) || lapOf(scope, size) === 0) return usual(place, scope)
    return pickDistinct({ ...scope, row: scope.row - size }, OWN_QUESTION, more)
  }
}

function namesFor(subject: Subject, question: number, usual: Make<string>): Make<string> {
  const { kind, noun } = subject
  const list = findNames(noun)?.entry
  if (list) return (_, scope) => pickDistinct(scope, question, list)
  const isUnknown = kind === 'thing' && !isNamedByPurpose(noun)
  const neutral: Make<string> = (_, scope) => pickDistinct(scope, question, NEUTRAL_NAMES)
  return byField(noun, question, isUnknown ? neutral : usual)
}

/** The `name` or `title` of a record. */
export function ownName(subject: Subject, usual: Make<string>): Make<string> {
  // A record that only looks like a person, because it has an email, goes by its noun.
  const isPerson = subject.kind === 'person' && !findNames(subject.noun)
  if (isPerson || !subject.noun) return usual
  // Without the framework's words, "AccountEntity" is known to be a company.
  const ofKind: Make<string> = (place, scope) =>
    scope.subject.noun === subject.noun ? usual(place, scope) : nameFor(scope, subject)
  return (
    tableNameOf(subject.noun) ?? namesFor(subject, OWN_QUESTION, withMoreNames(subject, ofKind))
  )
}

/** The name of another record, for `allergy_name` or `company`. */
export function nameOfNoun(noun: string, parent: Subject, usual: Make<string>): Make<string> {
  const subject = subjectNamed(noun)
  if (subject.kind === 'person' && !findNames(subject.noun)) return usual
  const isParent = subject.noun === parent.noun || parent.noun.endsWith(`_${subject.noun}`)
  if (!isParent) return namesFor(subject, hashText(noun), usual)
  const own = ownName(parent, usual)
  return (place, scope) => textFact(scope, 'name') ?? own(place, scope)
}

/** The basic rules make a record without a name or a kind into "legacy-gizmo". */
export function slugOfUnnamed({ subject, propertyNames }: Parent): Make<string> | undefined {
  const isNamed = propertyNames.some((name) => /^(name|display_name|title)$/.test(name))
  if (isNamed || subject.kind !== 'thing' || !subject.noun) return undefined
  const name = ownName(subject, (_, scope) => nameOf(scope))
  return (place, scope) => slugify(name(place, scope))
}
