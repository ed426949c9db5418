import { nameTest, ruleFinder } from '../../names/index.js'
import { integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf } from '../realism/address.js'
import { textFact } from '../realism/facts.js'
import { shortCode, textId } from '../realism/id-rules.js'
import { numberRuleFor } from '../realism/number-rules.js'
import { remarkOf } from '../realism/prose.js'
import { urlNamed } from '../realism/web-rules.js'
import { NEUTRAL_NAMES } from '../words/record-names.js'
import { ERROR_MESSAGES, NOTICES } from '../words/sentences.js'
import type { Parent } from './clues.js'
import { momentText, textNamed, textOfKind } from './kinds.js'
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

const PEOPLE_BY_ROLE =
  'attention cashier assigned_to care_of signer approver guardian nurse coach advisor voter'
export const isPersonByRole = nameTest(PEOPLE_BY_ROLE)

const remark: Correction = (name) => distinctRemarks(name, remarkOf)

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

const pictureFile: Make<string> = (place) => `photo-${integerAt(place, 100, 999)}.jpg`
const filePath: Correction = () => {
  const fileName = textNamed('file_name')
  return (place, scope) => `/uploads/${fileName(place, scope)}`
}

/** `usual` gives a price in text the name of a plan. */
const price: Correction = () => {
  const amount = numberRuleFor('price')?.(false)
  return amount && ((place, scope) => String(amount(place, scope)))
}

/** The label of anything but a tag is what it is called. */
const label: Correction = (name, parent) => {
  if (parent.subject.kind === 'tag') return undefined
  return name === 'label' && parent.subject.kind !== 'person' && parent.subject.noun
    ? recordName(name, parent, textNamed('title'))
    : wordFor(name, NEUTRAL_NAMES)
}

const isErrorModel = (name: string): boolean =>
  /error|problem|exception|bad_request|unauthori[sz]ed|forbidden|not_found|unprocessable|conflict/.test(
    name,
  )

/** A model that is named after a failure reads as one, even in an answer that is none. */
const ofErrorModel: Correction = (name, parent) =>
  isErrorModel(parent.name) ? wordFor(name, ERROR_MESSAGES) : undefined

export const correctionFor = ruleFinder<Correction>([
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
  ['firm_name corporate_name dba_name operating_name trading_name legal_name', like('company')],
  ['label', label],
  [
    `error errors =err error_message error_msg error_description error_text error_detail error_details
     failure_message failure_msg failure_reason error_reason exception warning cause`,
    (name) => wordFor(name, ERROR_MESSAGES),
  ],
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
     snippet contents`,
    remark,
  ],
  ['email_signature', () => (place, scope) => `Best regards, ${textNamed('user')(place, scope)}`],
  ['price', price],
  ['branch', branch],
  ['=size', (_, { subject }) => (subject.kind === 'file' ? textNamed('bytes') : undefined)],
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
  ['file_path original_path', filePath],
  ['=type', (_, parent) => (/(^|_)links?$/.test(parent.name) ? textNamed('mime_type') : undefined)],
  ['region region_name', region],
  ['ref', reference],
  ['smtp_address server_address host_address proxy_host =dns nameserver cname apn', like('host')],
  ['listen_address bind_address remote_address local_address client_address', like('ip')],
  [
    'from_address to_address reply_to smtp_from mail_from email_from sender_address =cc =bcc =mail support_contact',
    like('email'),
  ],
  [
    '=address =value',
    firstOf(
      within('ip ip_address interface node host peer', like('ip')),
      within('email email_address', like('email')),
      within('phone phone_number', like('phone')),
      within('secret token credential', like('secret')),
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
  [
    'international_format national_format e164 cell caller callee caller_id did ani cli cld',
    like('phone'),
  ],
  ['thoroughfare road addr1 addr_1', like('street')],
  ['addr2 addr_2', like('line2')],
  ['birth_place place_of_birth hometown municipality', like('city')],
  ['subdivision administrative_area county_code state_abbreviation', like('state_code')],
  ['alpha2 alpha_2 iso2 iso_2 iso_country', like('country_code')],
  ['alpha3 alpha_3 iso3 iso_3', (name) => textOfKind('countryCode3', name)],
  ['culture culture_name', like('locale')],
  [
    'background foreground',
    (name, parent) =>
      parent.subject.kind === 'person' ? description(parent.subject) : textOfKind('color', name),
  ],
  ['crontab cron_expression', like('cron')],
  ['=site wiki documentation docs issuer proxy =related', (name) => urlNamed(name)],
  ['linkedin facebook instagram youtube', (name) => urlNamed(`${name}_profile`)],
  ['twitter skype github telegram slack', like('username')],
  [
    'payee payee_name payer provider_name beneficiary counterparty institution agency',
    like('company'),
  ],
  [PEOPLE_BY_ROLE, like('user')],
  ['=parent', (name) => textId(name)],
  ['kid write_key read_key license_key signing_key encryption_key app_key', like('secret')],
  ['certificate cert csr pem', (name) => textOfKind('pem', name)],
  [
    'payload json params headers extra metadata raw_data custom_data',
    (name) => textOfKind('json', name),
  ],
  ['directory dir folder_path mount_point', like('path')],
  [
    'coordinates lat_lng lat_long',
    () => (_, scope) => `${addressOf(scope).latitude},${addressOf(scope).longitude}`,
  ],
  ['=job', like('job_title')],
  ['subdomain', like('slug')],
])

const holdsLinks = nameTest('links urls uris')
const holdsPictures = nameTest('icon icons logo logos images thumbnails avatars photos')
const holdsColors = nameTest('colors colours palette')

/** What the parent's name makes of all its properties: `links.next`, `merchant_urls.terms`. */
export function ruleOfParent(name: string, parent: Parent): Make<string> | undefined {
  if (/^(rel|type|title|name|method|label|description|text)$/.test(name)) return undefined
  if (holdsLinks(parent.name)) return urlNamed(name)
  if (holdsColors(parent.name)) return textNamed('color')
  const isSize = /^(\d+(x\d+)?|small|medium|large|original|svg|png)$/.test(name)
  return isSize && holdsPictures(parent.name) ? urlNamed('image') : undefined
}
