import { subjectNamed } from '../../conventions/index.js'
import { nameTest, nounOf, ruleFinder } from '../../names/index.js'
import { hashText, placeBelow } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf } from '../realism/address.js'
import { textFact } from '../realism/facts.js'
import { shortCode, textId } from '../realism/id-rules.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { remarkOf } from '../realism/prose.js'
import { oneOf } from '../realism/rules.js'
import { urlNamed } from '../realism/web-rules.js'
import { NEUTRAL_NAMES, PUBLISHERS } from '../words/record-names.js'
import { ERROR_MESSAGES, NOTICES } from '../words/sentences.js'
import { SYNONYMS } from '../words/synonyms.js'
import { fileNameIn, filePathIn, fileSizeIn, isPhoto, pictureFile } from './files.js'
import { keepIf } from './guess.js'
import { momentText, textNamed, textOfKind } from './kinds.js'
import type { Parent } from './parent.js'
import { ownName } from './record-names.js'
import { wordFor } from './rows.js'
import { body, description, distinctRemarks } from './texts.js'

/** A better rule for a name in a parent, if there is one. `usual` is the basic rule's. */
type Correction = (name: string, parent: Parent, usual: Make<string>) => Make<string> | undefined

const like =
  (other: string): Correction =>
  () =>
    textNamed(other)

/** Only in the parents whose noun is among these. */
function within(nouns: string, correction: Correction): Correction {
  const isAmong = nameTest(nouns)
  return (name, parent, usual) =>
    isAmong(parent.subject.noun) ? correction(name, parent, usual) : undefined
}

const firstOf =
  (...corrections: Correction[]): Correction =>
  (name, parent, usual) =>
    corrections.map((correction) => correction(name, parent, usual)).find(Boolean)

const holdsLinks = nameTest('links urls uris')

const PEOPLE_BY_ROLE =
  'attention cashier assigned_to care_of signer approver guardian nurse coach advisor voter'
export const isPersonByRole = nameTest(PEOPLE_BY_ROLE)

const remark: Correction = (name) => distinctRemarks(name, remarkOf)

/** A snippet is of the record's own content. */
const snippet: Correction = (name, parent, usual) => {
  if (!parent.propertyNames.includes('content')) return remark(name, parent, usual)
  const content = body('content', parent.subject, textNamed('content'))
  const step = hashText('content')
  return (_, scope) => content(placeBelow(scope.place, step), scope).replace(/\n.*/s, '')
}

const inParagraph =
  (text: Make<string>): Make<string> =>
  (place, scope) =>
    `<p>${text(place, scope)}</p>`

/** No book comes from "Northwind Energy". */
const publisher: Correction = (name, _, usual) =>
  keepIf((text) => /(Media|Studio)$/.test(text), usual, wordFor(name, PUBLISHERS))

/** A `display_name` repeats the `name` that was made before it. */
const recordName: Correction = (name, { subject }, usual) => {
  const own = ownName(subject, usual)
  if (name === 'title') return own
  return (place, scope) => textFact(scope, 'name') ?? own(place, scope)
}

/** Outside an address, a region is a data centre's. The basic rule takes it for a status. */
const region: Correction = (name, { subject }) => {
  const ofCloud = textNamed('cloud_region')
  const isPostal = subject.kind === 'place' || /address|billing|shipping/.test(name)
  return (place, scope) =>
    isPostal || scope.facts.city || scope.facts.country
      ? addressOf(scope).state
      : ofCloud(place, scope)
}

/** Beside an `office_city`, an `office_state` is no status. */
const postalState: Correction = (name, { propertyNames }) =>
  name !== 'state' && propertyNames.includes(name.replace(/state$/, 'city'))
    ? textNamed('state_name')
    : undefined

/** A `ref` is a branch only in Git. */
const reference: Correction = (name, { subject }) =>
  /^((base|head|git|source|target)_)?ref$/.test(name) || subject.kind === 'project'
    ? undefined
    : shortCode

/** A `branch` is a place, except in Git. */
const branch: Correction = (name, { subject }) =>
  /^(bank|account|company|store|office|employee)$/.test(subject.noun.replace(/.*_/, ''))
    ? wordFor(name, 'Downtown | Riverside | Airport | Northgate')
    : undefined

/** `usual` gives a price in text the name of a plan. */
const price: Correction = () => {
  const amount = numberRuleFor('price')?.(false)
  return amount && ((place, scope) => String(amount(place, scope)))
}

/** The label of anything but a tag is what it is called. */
const label: Correction = (name, parent) => {
  if (parent.subject.kind === 'tag') return undefined
  if (holdsLinks(parent.name)) return wordFor(name, 'Website | Documentation | Blog | Reviews')
  return name === 'label' && parent.subject.kind !== 'person' && parent.subject.noun
    ? recordName(name, parent, textNamed('title'))
    : wordFor(name, NEUTRAL_NAMES)
}

const isErrorModel = (name: string): boolean =>
  /error|problem|exception|bad_request|unauthori[sz]ed|forbidden|denied|not_found|unprocessable|conflict/.test(
    name,
  )

/** A model that is named after a failure reads as one, even in an answer that is none. */
const ofErrorModel: Correction = (name, parent) =>
  isErrorModel(parent.name) ? wordFor(name, ERROR_MESSAGES) : undefined

export const correctionFor = ruleFinder<Correction>([
  // A user's `authorities` are Spring's roles. Elsewhere an authority is the URL of an issuer.
  [
    '=authority =authorities',
    firstOf(
      within('user account', () => oneOf('ROLE_USER | ROLE_ADMIN')),
      like('website'),
    ),
  ],
  ...SYNONYMS.map(([names, meant]) => [names, like(meant)] as const),
  ['=title', firstOf(ofErrorModel, recordName)],
  ['=name =display_name =full_name =friendly_name =short_name', recordName],
  [
    'native_name formatted_name unique_name common_name official_name sort_name name_sort',
    (name, parent) => recordName(name, parent, textNamed('name')),
  ],
  [
    'short_title original_title sort_title title_sort',
    (_, parent) => recordName('title', parent, textNamed('title')),
  ],
  [
    'page_title meta_title seo_title display_title',
    (_, parent) => recordName('title', parent, textNamed('title')),
  ],
  ['label', label],
  ['html_description description_html', (_, { subject }) => inParagraph(description(subject))],
  ['html_body html_content', () => textNamed('html')],
  ['about_me', () => description(subjectNamed('user'))],
  ['snippet', snippet],
  [
    `error errors =err error_message error_msg error_description error_text error_detail error_details
     failure_message failure_msg failure_reason error_reason exception warning cause`,
    (name) => wordFor(name, ERROR_MESSAGES),
  ],
  ['=detail =details', firstOf(ofErrorModel, (_, { subject }) => description(subject))],
  [
    `description desc summary excerpt overview about bio biography subtitle tagline caption abstract
     detail details explanation definition purpose synopsis info information help hint`,
    (_, { subject }) => description(subject),
  ],
  [
    '=message =msg status_message status_msg result_message response_message success_message',
    firstOf(ofErrorModel, (name, _, usual) => distinctRemarks(name, usual)),
  ],
  ['message msg motd', (name) => wordFor(name, NOTICES)],
  ['body content text markdown html', (name, { subject }, usual) => body(name, subject, usual)],
  [
    `comment comments note notes remark remarks memo feedback review reply instructions answer
     contents`,
    remark,
  ],
  ['email_signature', () => (place, scope) => `Best regards, ${textNamed('user')(place, scope)}`],
  ['price', price],
  ['branch', branch],
  ['=size', (_, parent) => fileSizeIn(parent)],
  [
    '=condition',
    (name, { name: parent }) =>
      /weather|forecast|current|day|hour/.test(parent) || !parent
        ? undefined
        : wordFor(name, 'new | good | used'),
  ],
  ['picture_file_name image_file_name photo_file_name', () => pictureFile],
  [
    'image_path thumbnail_path photo_path avatar_path picture_path',
    () => (place, scope) => `/images/${pictureFile(place, scope)}`,
  ],
  ['file_path original_path', (_, parent) => filePathIn(parent)],
  ['original_file_name', (_, parent) => fileNameIn(parent)],
  [
    'mime_type media_type content_type',
    (name, parent) =>
      isPhoto(parent) || parent.name === 'media' ? wordFor(name, 'image/jpeg') : undefined,
  ],
  [
    '=number',
    within('book series volume issue edition', (name) => wordFor(name, '1 | 2 | 3 | 4 | 5')),
  ],
  [
    '=extension =ext',
    within('phone phone_number contact', (name) => wordFor(name, '101 | 204 | 315 | 428')),
  ],
  ['publisher', within('book series comic magazine edition', publisher)],
  ['=type', (_, parent) => (/(^|_)links?$/.test(parent.name) ? textNamed('mime_type') : undefined)],
  ['region region_name', region],
  ['state', postalState],
  ['ref', reference],
  [
    '=address =value',
    firstOf(
      within('ip ip_address interface node host peer', like('ip')),
      within('email email_address', like('email')),
      within('phone phone_number', like('phone')),
      within('secret token', like('secret')),
      within('amount price money balance', (name) => textOfKind('money', name)),
    ),
  ],
  [
    '=from =to =number',
    firstOf(
      within('phone phone_number call sms fax call_request', like('phone')),
      within('email mail', like('email')),
    ),
  ],
  ['=from =to', within('range period window interval filter', (name) => momentText(name))],
  ['=identifier =value', within('time_zone', like('time_zone'))],
  ['alpha3 alpha_3 iso3 iso_3', (name) => textOfKind('countryCode3', name)],
  [
    'background foreground',
    (name, parent) =>
      parent.subject.kind === 'person' ? description(parent.subject) : textOfKind('color', name),
  ],
  ['=site wiki documentation docs issuer proxy =related', (name) => urlNamed(name)],
  ['linkedin facebook instagram youtube', (name) => urlNamed(`${name}_profile`)],
  [PEOPLE_BY_ROLE, like('user')],
  ['=parent', (name) => textId(name)],
  ['certificate cert csr pem', (name) => textOfKind('pem', name)],
  [
    'payload json params headers extra metadata raw_data custom_data',
    (name) => textOfKind('json', name),
  ],
  [
    'coordinates lat_lng lat_long',
    () => (_, scope) => `${addressOf(scope).latitude},${addressOf(scope).longitude}`,
  ],
])

const holdsPictures = nameTest('icon icons logo logos images thumbnails avatars photos')
const holdsColors = nameTest('colors colours palette')

/** What the parent's name makes of all its properties: `links.next`, `merchant_urls.terms`. */
export function ruleOfParent(name: string, parent: Parent): Make<string> | undefined {
  if (/^(rel|type|title|name|method|label|description|text)$/.test(name)) return undefined
  if (holdsLinks(parent.name)) return urlNamed(name)
  if (holdsColors(parent.name)) return textNamed('color')
  const isSize = /^(\d+(x\d+)?|small|medium|large|original|svg|png)$/.test(name)
  return isSize && holdsPictures(parent.name)
    ? urlNamed(`${nounOf(parent.name)}_${name}`.replace(/_[a-z]+$/, ''))
    : undefined
}
