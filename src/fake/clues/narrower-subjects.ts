import { type Kind, type Subject, subjectNamed } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import type { RecordClues } from '../core/run.js'

/** A noun with several meanings, the properties that tell one of them, and a noun for that. */
const BY_PROPERTIES: readonly (readonly [nouns: string, signs: string, meant: string, Kind])[] = [
  ['album', 'assets asset_count photos photo_count images', 'photo_album', 'thing'],
  ['asset file media', 'exif exif_* thumbhash blurhash', 'photo', 'file'],
  ['collection deck set', '=cards =flashcards', 'study_deck', 'thing'],
  ['=account', '=iban =current_balance =available_balance', 'bank_account', 'thing'],
  ['=state', '=code abbreviation short_name country country_*', 'province', 'thing'],
]

const narrowings = BY_PROPERTIES.map(([nouns, signs, meant, kind]) => ({
  fitsNoun: nameTest(nouns),
  isSign: nameTest(signs),
  subject: (): Subject => ({ ...subjectNamed(meant), kind }),
}))

/** `Item` and `List` mostly only wrap a model's name, but in these they are what it is about. */
const BY_MODEL: readonly (readonly [model: RegExp, meant: string, Kind])[] = [
  [/^(todo|to_do|task)_list(_dto|_vm|_read|_public|_out)?$/, 'checklist', 'thing'],
  [/^item(_dto|_read|_public|_out|_base)?$/, 'belonging', 'thing'],
  [/^(attribute|property)$/, 'field', 'thing'],
  [/^(node|resource)$/, 'server', 'system'],
]

/** What a record is about, where its schema says more than its noun: an album of photos. */
export function narrowerSubject(subject: Subject, record: RecordClues): Subject | undefined {
  if (subject.kind === 'person') return undefined
  const [, meant, kind] = BY_MODEL.find(([model]) => model.test(record.model)) ?? []
  const isUnnamed = subject.noun === '' && subject.kind === 'thing'
  if (meant && kind && (isUnnamed || subject.kind === 'task'))
    return { ...subjectNamed(meant), kind }
  const fitting = narrowings.find(
    ({ fitsNoun, isSign }) => fitsNoun(subject.noun) && record.propertyNames.some(isSign),
  )
  return fitting?.subject()
}
