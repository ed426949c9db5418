import { subjectNamed } from '../../conventions/index.js'
import { nameTest, ruleFinder } from '../../names/index.js'
import type { Anchor } from '../core/facts.js'
import { hashText, placeBelow } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf } from '../realism/address.js'
import { textFact } from '../realism/facts.js'
import { shortCode, textId } from '../realism/id-rules.js'
import { currencySymbolOf } from '../realism/money.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { isRemark, remarkOf } from '../realism/prose.js'
import { oneOf } from '../realism/rules.js'
import { urlNamed } from '../realism/web-rules.js'
import { PUBLISHERS } from '../words/record-names.js'
import { ERROR_MESSAGES, NOTES, NOTICES } from '../words/sentences.js'
import { SYNONYMS } from '../words/synonyms.js'
import { another, beside, type Correction, firstOf, like, within } from './correction-tools.js'
import { errorDetail, errorMessage } from './error-models.js'
import {
  extensionIn,
  fileNameIn,
  filePathIn,
  fileSizeIn,
  mediaTypeIn,
  photoFileIn,
  pictureFile,
  picturePathIn,
} from './files.js'
import { keepIf } from './guess.js'
import { textNamed, textOfKind } from './kinds.js'
import { ownName, slugOfUnnamed } from './record-names.js'
import { wordFor } from './rows.js'
import { body, description, distinctRemarks } from './texts.js'

const PEOPLE_BY_ROLE = `attention cashier assigned_to care_of signer approver guardian nurse coach advisor voter
  vet veterinarian dentist surgeon therapist technician mechanic inspector dispatcher tutor`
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
export const recordName: Correction = (name, { subject }, usual) => {
  const own = ownName(subject, usual)
  if (name === 'title') return own
  return (place, scope) => textFact(scope, 'name') ?? own(place, scope)
}

/** A `sort_title` repeats the `title` that was made before it. */
const otherTitle: Correction = (_, { subject }) => {
  const own = ownName(subject, textNamed('title'))
  return (place, scope) => textFact(scope, 'title') ?? own(place, scope)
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

/** Beside an `office_city` or an `office_zip`, an `office_state` is no status. */
const postalState: Correction = (name, { propertyNames }) => {
  const prefix = name.replace(/state$/, '')
  const hasAddress = ['city', 'zip', 'zip_code', 'zipcode', 'postal_code', 'postcode'].some(
    (part) => propertyNames.includes(prefix + part),
  )
  return hasAddress ? textNamed('state_name') : undefined
}

/** A record's `metadata` repeats what the record itself says, such as its name. */
function repeatedInMetadata(anchor: Anchor, correction: Correction): Correction {
  return (name, parent, usual) => {
    const own = correction(name, parent, usual)
    if (!own || parent.name !== 'metadata') return own
    return (place, scope) => String(scope.holder?.facts[anchor] ?? own(place, scope))
  }
}

const numberInSeries = within('book series volume issue edition', (name) =>
  wordFor(name, '1 | 2 | 3 | 4 | 5'),
)

/** Nobody chats in a `status_message`. */
const outcome: Correction = (name, _, usual) =>
  keepIf((text) => !isRemark(text), usual, wordFor(name, 'Completed | In progress | Accepted'))

const host: Correction = (_, parent) => {
  const slug = slugOfUnnamed(parent)
  return slug && ((place, scope) => `${slug(place, scope)}.example.com`)
}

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

/** The rules that are sure of what a name holds. The first whose names fit is asked. */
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
  ['=title', firstOf(errorMessage, repeatedInMetadata('name', recordName))],
  ['=name =display_name =full_name =friendly_name =short_name', recordName],
  [
    'native_name formatted_name unique_name common_name official_name sort_name name_sort',
    (name, parent) => recordName(name, parent, textNamed('name')),
  ],
  [
    'short_title original_title sort_title title_sort page_title meta_title seo_title display_title',
    otherTitle,
  ],
  ['html_description description_html', (_, { subject }) => inParagraph(description(subject))],
  ['html_body html_content', () => textNamed('html')],
  [
    'about_me =bio =biography',
    (name, { subject }) =>
      description(name === 'about_me' || subject.kind === 'thing' ? subjectNamed('user') : subject),
  ],
  ['snippet', snippet],
  [
    `error errors =err error_message error_msg error_description error_text error_detail error_details
     failure_message failure_msg failure_reason error_reason exception warning cause`,
    (name) => wordFor(name, ERROR_MESSAGES),
  ],
  ['=detail =details', firstOf(errorDetail, (_, { subject }) => description(subject))],
  [
    `description desc summary excerpt overview about bio biography subtitle tagline caption abstract
     detail details explanation definition purpose synopsis info information help hint`,
    (_, { subject }) => description(subject),
  ],
  [
    'status_message status_msg result_message response_message success_message',
    firstOf(errorMessage, outcome),
  ],
  ['=message =msg', firstOf(errorMessage, (name, _, usual) => distinctRemarks(name, usual))],
  ['message msg motd', (name) => wordFor(name, NOTICES)],
  ['body content text markdown html', (name, { subject }, usual) => body(name, subject, usual)],
  ['note notes memo', (name) => distinctRemarks(name, remarkOf, NOTES)],
  [
    `comment comments remark remarks feedback review reply instructions answer
     contents`,
    remark,
  ],
  ['email_signature', () => (place, scope) => `Best regards, ${textNamed('user')(place, scope)}`],
  ['price', price],
  ['=currency_symbol', () => (_, scope) => currencySymbolOf(scope) ?? '$'],
  ['branch', branch],
  ['=size', (_, parent) => fileSizeIn(parent)],
  ['picture_file_name image_file_name photo_file_name', () => pictureFile],
  ['=original_name', beside('size mime mime_type content_type', (_, parent) => fileNameIn(parent))],
  ['file_path original_path', (_, parent) => filePathIn(parent)],
  ['=file_name', (_, parent, usual) => photoFileIn(parent, usual)],
  ['original_file_name', (_, parent) => fileNameIn(parent)],
  ['path', (name, parent) => picturePathIn(name, parent)],
  ['mime mime_type media_type content_type', (_, parent, usual) => mediaTypeIn(parent, usual)],
  ['file_extension', (_, parent, usual) => extensionIn(parent, usual)],
  [
    '=extension =ext',
    firstOf(
      within('phone phone_number contact', (name) => wordFor(name, '101 | 204 | 315 | 428')),
      (_, parent, usual) => extensionIn(parent, usual),
    ),
  ],
  ['publisher', within('book series comic magazine edition', publisher)],
  ['=type', (_, parent) => (/(^|_)links?$/.test(parent.name) ? textNamed('mime_type') : undefined)],
  ['region region_name', region],
  ['state', postalState],
  ['ref', reference],
  ['domain domain_name host host_name fqdn', host],
  ['=key', within('key secret token credential', like('secret'))],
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
    '=number',
    firstOf(
      repeatedInMetadata('number', numberInSeries),
      within('phone phone_number mobile telephone call sms fax', like('phone')),
    ),
  ],
  ['=identifier =value', within('time_zone', like('time_zone'))],
  ['alpha3 alpha_3 iso3 iso_3', (name) => textOfKind('countryCode3', name)],
  [
    'background foreground',
    (name, parent) =>
      parent.subject.kind === 'person' ? description(parent.subject) : textOfKind('color', name),
  ],
  ['=site wiki documentation docs issuer proxy =related', (name) => urlNamed(name)],
  ['linkedin facebook instagram youtube', (name) => urlNamed(`${name}_profile`)],
  [PEOPLE_BY_ROLE, () => another(textNamed('user'))],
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
