import { kindOf, subjectNamed } from '../../conventions/index.js'
import { nameTest, type Rules, ruleFinder } from '../../names/index.js'
import type { Address } from '../core/facts.js'
import { integerAt, pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf, countryOf } from './address.js'
import { productOf } from './catalog.js'
import { failureOf, isFailure } from './error-rules.js'
import { pickForRow, textFact } from './facts.js'
import { CODE_RULES, characters, isIdName, isReferenceName, shortCode, textId } from './id-rules.js'
import { QUALIFIERS } from './names.js'
import { fileTypeOf, nameFor, nameOf, slugOf, titleOf } from './naming.js'
import { numberRuleFor } from './number-rules.js'
import { firstNameOf, fullNameOf, lastNameOf, personOf, usernameOf } from './person.js'
import { bodyOf, descriptionOf, remarkOf } from './prose.js'
import { oneOf } from './rules.js'
import { isoText, momentRuleFor } from './time-rules.js'
import { COMMON_WORD_RULES, SPECIFIC_WORD_RULES } from './vocabulary.js'
import { emailNamed, isUrlName, NETWORK_RULES, urlNamed } from './web-rules.js'
import { HEX, wordsOf } from './words.js'

const SUCCESS = 'The request was successful.'
const UUID_LENGTH = 36

const ofAddress =
  (part: Exclude<keyof Address, 'latitude' | 'longitude'>): Make<string> =>
  (_, scope) =>
    addressOf(scope)[part]

const jobTitle = oneOf(`
  Product Manager | Software Engineer | Account Executive | UX Designer | Data Analyst | Marketing Lead
  Support Specialist | Operations Manager | Finance Director`)

const status = oneOf('active | active | active | pending | completed')

const PEOPLE: Rules<Make<string>> = [
  ['first_name given_name forename', (_, scope) => firstNameOf(scope)],
  ['last_name family_name surname', (_, scope) => lastNameOf(scope)],
  [
    'middle_name',
    (place, scope) => scope.run.library.at(place).person.firstName(personOf(scope).sex),
  ],
  ['user_name login handle screen_name', (_, scope) => usernameOf(scope)],
  [
    'nickname',
    (_, scope) => (scope.subject.kind === 'person' ? firstNameOf(scope) : nameOf(scope)),
  ],
  ['initials', (_, scope) => `${firstNameOf(scope)[0]}${lastNameOf(scope)[0]}`],
  ['gender sex', (_, scope) => personOf(scope).sex],
  ['job_title occupation profession =position', jobTitle],
  ['phone phone_number mobile mobile_number telephone tel fax msisdn', ofAddress('phone')],
]

const PLACES: Rules<Make<string>> = [
  [
    'line2 line_2 address2 address_2 street2 apartment suite',
    (place) => `Suite ${integerAt(place, 1, 9)}00`,
  ],
  [
    'street street_address street_name line1 line_1 address1 address_1 street1 address_line',
    ofAddress('street'),
  ],
  ['city city_name town locality', ofAddress('city')],
  ['state_code province_code region_code', ofAddress('stateCode')],
  ['province county state_name address_state', ofAddress('state')],
  ['zip zip_code postal_code postcode', ofAddress('postalCode')],
  ['country_code country_iso nationality', (_, scope) => countryOf(scope).countryCode],
  ['country country_name', (_, scope) => countryOf(scope).country],
  ['time_zone tz', ofAddress('timeZone')],
  // Outside any record, it is the header.
  [
    'location',
    (place, scope) =>
      scope.nesting === 0
        ? urlNamed('')(place, scope)
        : `${addressOf(scope).city}, ${addressOf(scope).stateCode}`,
  ],
  [
    'address',
    (_, scope) =>
      `${addressOf(scope).street}, ${addressOf(scope).city} ${addressOf(scope).postalCode}`,
  ],
  [
    '=state =region',
    (place, scope) =>
      scope.facts.city || scope.facts.country || scope.subject.kind === 'place'
        ? addressOf(scope).state
        : status(place, scope),
  ],
]

const RECORDS: Rules<Make<string>> = [
  ['=name =display_name =full_name =friendly_name =short_name', (_, scope) => nameOf(scope)],
  [
    '=title',
    (place, scope) =>
      (scope.subject.kind === 'person' && scope.subject.noun ? jobTitle : titleOf)(place, scope),
  ],
  ['subject headline heading', (_, scope) => nameFor(scope, subjectNamed('article'))],
  ['slug =key alias', (_, scope) => slugOf(scope)],
  ['file_name', (_, scope) => nameFor(scope, subjectNamed('file'))],
  [
    'mime mime_type content_type media_type',
    (_, scope) => (scope.subject.kind === 'file' ? fileTypeOf(scope)[1] : 'application/json'),
  ],
  ['extension ext', (_, scope) => fileTypeOf(scope)[0]],
  [
    '=category',
    (_, scope) =>
      scope.subject.kind === 'product'
        ? productOf(scope).category
        : nameFor(scope, subjectNamed('category')),
  ],
  [
    'description desc summary excerpt overview about bio biography subtitle tagline caption abstract detail details',
    descriptionOf,
  ],
  ['body content text markdown', bodyOf],
  ['html', (place, scope) => `<p>${bodyOf(place, scope)}</p>`],
  [
    'message msg',
    (place, scope) =>
      scope.nesting <= 1 && scope.subject.kind !== 'comment' && !scope.facts.id
        ? SUCCESS
        : remarkOf(place),
  ],
  ['comment note notes remark remarks memo feedback review reply instructions answer', remarkOf],
  ['=object =kind =resource_type =typename', (_, { subject }) => subject.noun || 'item'],
  [
    '=status',
    (place, scope) =>
      scope.nesting <= 1 && !scope.facts.id && !scope.facts.name ? 'ok' : status(place, scope),
  ],
  ['status state phase stage', status],
  [
    'version',
    (place) =>
      `${integerAt(place, 1, 4)}.${integerAt(place + 1, 0, 12)}.${integerAt(place + 2, 0, 5)}`,
  ],
  [
    'locale',
    (_, scope) => `${scope.run.library.code.replace(/_.*/, '')}-${countryOf(scope).countryCode}`,
  ],
  [
    'language lang language_code',
    (place, { run, subject }) =>
      subject.kind === 'project'
        ? pickAt(place, ['TypeScript', 'Python', 'Go', 'Rust'])
        : run.library.code.replace(/_.*/, ''),
  ],
  // One answer has one currency.
  ['currency currency_code', (_, { run }) => currencyOf(run.library.code)],
]

function currencyOf(locale: string): string {
  if (locale === 'en_GB') return 'GBP'
  return /^(de|fr|es|it|nl|fi|el|pt_PT)$/.test(locale) ? 'EUR' : 'USD'
}

const findRule = ruleFinder([
  ...CODE_RULES,
  ...NETWORK_RULES,
  ...SPECIFIC_WORD_RULES,
  ...PEOPLE,
  ...PLACES,
  ...RECORDS,
])
const findCommonRule = ruleFinder([
  ...COMMON_WORD_RULES,
  ['code number no reference ref key', shortCode],
])

/** The text that a name asks for, if it asks for any. */
export function textRuleFor(name: string): Make<string> | undefined {
  if (/e_?mail(_address)?$/.test(name)) return emailNamed(name)
  if (name === 'last_modified') return (_, { run }) => new Date(run.now).toUTCString()
  const rule = findRule(name)
  if (rule) return rule
  if (isUrlName(name)) return urlNamed(name)
  if (isIdName(name) || isReferenceName(name)) return textId(name)
  const moment = momentRuleFor(name, 'text')
  const length = /(date|birthday|birth|dob)$/.test(name) ? 10 : undefined
  if (moment) return (place, scope) => isoText(moment(place, scope)).slice(0, length)
  return nameOfOther(name) ?? findCommonRule(name)
}

/** Names that a rule knows, but whose values differ from one API to the next. */
const isOpenName = nameTest(
  'status state phase stage role scope scopes permission =category =key alias =kind =object =event event_type event_name payment_type card_type =method verb',
)

/** Whether the rule for a name is sure of what it holds, as for `email` and unlike for `type`. */
export function hasFirmRule(name: string): boolean {
  if (isOpenName(name)) return false
  const isEmail = /e_?mail(_address)?$/.test(name)
  const isMoment = momentRuleFor(name, 'text') !== undefined
  return isEmail || isMoment || isUrlName(name) || isIdName(name) || findRule(name) !== undefined
}

/** `company_name`, `product_title` and plain `author` name another record. */
function nameOfOther(name: string): Make<string> | undefined {
  const owner = name.replace(/_(display_|full_)?(name|title)$/, '')
  if (owner === name && !kindOf(name)) return undefined
  const subject = subjectNamed(owner)
  if (subject.kind === 'error' || subject.kind === 'comment') return undefined
  return (_, scope) => {
    if (subject.kind === 'person') return fullNameOf(scope)
    return (
      (subject.noun === scope.subject.noun && textFact(scope, 'name')) || nameFor(scope, subject)
    )
  }
}

/** As `textRuleFor`, with something sensible for every other name. */
export function plausibleText(name: string, maxLength: number): Make<string> {
  if (isIdName(name) && maxLength < UUID_LENGTH) return characters(HEX, maxLength)
  const rule = textRuleFor(
    maxLength <= 3 && /(country|state|province)$/.test(name) ? `${name}_code` : name,
  )
  if (rule) return rule
  const number = numberRuleFor(name)?.(false)
  if (number) return (place, scope) => String(number(place, scope))
  // Text that says what it is, such as "Standard footer", is easy to find on a page.
  const words = name.split('_').slice(-2).join(' ')
  return (place, scope) => {
    // A whole answer in plain text.
    if (!name && scope.nesting === 0 && scope.run.status)
      return isFailure(scope) ? failureOf(scope).message : SUCCESS
    const qualifiers = wordsOf(QUALIFIERS)
    const qualifier =
      scope.place === place ? pickForRow(scope, 0, qualifiers) : pickAt(place, qualifiers)
    return `${qualifier} ${words || scope.subject.noun.replaceAll('_', ' ') || 'entry'}`
  }
}
