import { ruleFinder } from '../../names/index.js'
import { CITIES, NEUTRAL_NAMES, PERSONAL_DEVICES, TAGS_OF_WORKS } from '../words/record-names.js'
import { SETTINGS } from '../words/tables.js'
import { another, beside, type Correction, firstOf, like, within } from './correction-tools.js'
import { recordName } from './corrections.js'
import { errorCode, errorStatus } from './error-models.js'
import { extensionIn } from './files.js'
import { keepIf } from './guess.js'
import { momentText, textNamed, textOfKind } from './kinds.js'
import { holdsLinks } from './parent-rules.js'
import { slugOfUnnamed } from './record-names.js'
import { columnOf } from './reference-tables.js'
import { wordFor } from './rows.js'

/** The label of anything but a tag is what it is called. */
const label: Correction = (name, parent) => {
  if (parent.subject.kind === 'tag') return undefined
  if (holdsLinks(parent.name)) return wordFor(name, 'Website | Documentation | Blog | Reviews')
  return name === 'label' && parent.subject.kind !== 'person' && parent.subject.noun
    ? recordName(name, parent, textNamed('title'))
    : wordFor(name, NEUTRAL_NAMES)
}

/** Records of these kinds are never "completed". */
const LASTING_KINDS = /^(person|company|product|place|team)$/
/** Models that tell how a request or the server fared. */
const VERDICT = /response|result|reply|status|health|ping|ready|meta|envelope|success|ack|output/

const status: Correction = (_, { model, subject, propertyNames }, usual) => {
  const isEnvelope = propertyNames.some((name) => /^(data|results?|message|msg)$/.test(name))
  const isRecord = model !== '' && subject.noun !== '' && !VERDICT.test(model) && !isEnvelope
  const isLasting = LASTING_KINDS.test(subject.kind)
  if (!isRecord && !isLasting) return undefined
  const ofRecord = textNamed('phase')
  return (place, scope) => {
    const usualText = usual(place, scope)
    const text = usualText === 'ok' && isRecord ? ofRecord(place, scope) : usualText
    return text === 'completed' && isLasting ? 'inactive' : text
  }
}

const slug: Correction = (_, parent) => slugOfUnnamed(parent)

const apart =
  (other: string): Correction =>
  () =>
    another(textNamed(other))

/** What is sent, changed or measured tells what it goes `from` and `to`. */
const endOfRange = firstOf(
  within('phone phone_number call sms fax call_request', apart('phone')),
  within('email mail', apart('email')),
  within('range period window interval filter', (name) => momentText(name)),
  beside('=subject =cc', apart('email')),
  beside('=text =body =message', apart('phone')),
  beside('=rate exchange_rate', (name) => wordFor(name, name === 'from' ? 'USD' : 'EUR | GBP')),
)

/** Nobody tags a novel "follow-up". */
const tagOfWork: Correction = (name, { subject }, usual) => {
  if (subject.kind !== 'book' && subject.kind !== 'work') return undefined
  const suits = (tag: string): boolean =>
    !/^(follow-up|urgent|beta|priority|local|verified|starter|community)$/.test(tag)
  return keepIf(suits, usual, wordFor(name, TAGS_OF_WORKS))
}

const city: Correction = (name) => wordFor(name, CITIES)

/** Rules for names that mean different things in different APIs. A description outweighs them. */
export const suggestionFor = ruleFinder<Correction>([
  ['label', label],
  [
    '=condition',
    (name, { name: parent }) =>
      /weather|forecast|current|day|hour/.test(parent) || !parent
        ? undefined
        : wordFor(name, 'new | good | used'),
  ],
  ['=status', firstOf(errorStatus, status)],
  ['=code', errorCode],
  ['=from =to', endOfRange],
  ['=origin', beside('=destination', city)],
  [
    '=key',
    firstOf(
      beside('=value', () => columnOf(SETTINGS, 0)),
      slug,
    ),
  ],
  [
    '=value',
    firstOf(
      beside('=key', () => columnOf(SETTINGS, 1)),
      beside('=currency =currency_code', (name) => textOfKind('money', name)),
      beside('=unit =units', (name) => textOfKind('percentage', name)),
    ),
  ],
  ['=slug =alias', slug],
  ['=brand', within('card', like('card_brand'))],
  ['=tag', tagOfWork],
  ['=channel', (name) => wordFor(name, 'web | email | mobile | phone')],
  ['=profile =context =flow =view =config', (name) => wordFor(name, 'default | standard | custom')],
  ['file_type', (name, parent) => extensionIn(parent, wordFor(name, 'pdf | png | csv'))],
  [
    'device_name',
    (name, { subject }) =>
      /device|sensor/.test(subject.noun) ? undefined : wordFor(name, PERSONAL_DEVICES),
  ],
])
