import type { ValueKind } from '../../conventions/index.js'
import { charactersAt, integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { addressOf } from '../realism/address.js'
import { characters, shortCode, textId } from '../realism/id-rules.js'
import { bytesInBase64 } from '../realism/picture-urls.js'
import { remarkOf } from '../realism/prose.js'
import { oneOf } from '../realism/rules.js'
import { plausibleText } from '../realism/text-rules.js'
import { isoText, momentNamed } from '../realism/time-rules.js'
import { emailNamed, urlNamed } from '../realism/web-rules.js'
import { ALPHANUMERIC, DIGITS, HEX, wordsOf } from '../realism/words.js'
import { NEUTRAL_NAMES } from '../words/record-names.js'
import { COUNTRIES } from '../words/tables.js'
import { wordFor } from './rows.js'
import { distinctRemarks } from './texts.js'

/** How to make text of a kind for a name, and how to tell text that is of that kind already. */
interface TextKind {
  looks: RegExp
  makeFor(name: string): Make<string>
}

const kind = (looks: RegExp, makeFor: TextKind['makeFor']): TextKind => ({ looks, makeFor })

/** The kind of text that a well-known name gets. */
export const textNamed = (name: string): Make<string> => plausibleText(name, Infinity)
const like = (looks: RegExp, name: string): TextKind => kind(looks, () => textNamed(name))

/** The time that a name speaks of, written from its ISO text. */
export function momentText(name: string, write = (iso: string): string => iso): Make<string> {
  const moment = momentNamed(name)
  return (place, scope) => write(isoText(moment(place, scope)))
}

const cents = (min: number, max: number): Make<string> => {
  return (place) => (integerAt(place, min, max) / 100).toFixed(2)
}

const countryCode3: Make<string> = (_, scope) => {
  const { countryCode } = addressOf(scope)
  const row = wordsOf(COUNTRIES.rows).find((it) => it.includes(`, ${countryCode}, `))
  return row?.split(', ')[2] ?? 'USA'
}

const certificate: Make<string> = (place) =>
  `-----BEGIN CERTIFICATE-----\nMIIB${charactersAt(place, ALPHANUMERIC, 60)}\n-----END CERTIFICATE-----`

const NUMERIC = /^-?\d+(\.\d+)?$/
const ISO_DAY = /^\d{4}-\d\d-\d\d/

export const TEXT_KINDS: Readonly<Record<ValueKind, TextKind>> = {
  base64: kind(/^[\w+/]{16,}=*$|^eyJ/, bytesInBase64),
  boolean: kind(/^(true|false)$/, () => oneOf('true | false')),
  cidr: like(/^[\d.:a-f]+(\/\d+)?$/, 'cidr'),
  city: like(/^[A-Z]/, 'city'),
  code: kind(/^\S+$/, () => shortCode),
  color: like(/^#/, 'color'),
  count: kind(NUMERIC, () => (place) => String(integerAt(place, 1, 40))),
  country: like(/^[A-Z]/, 'country'),
  countryCode: like(/^[A-Z]{2}$/, 'country_code'),
  countryCode3: kind(/^[A-Z]{3}$/, () => countryCode3),
  cron: like(/\*/, 'cron'),
  currency: like(/^[A-Z]{3}$/, 'currency'),
  date: kind(ISO_DAY, (name) => momentText(name, (iso) => iso.slice(0, 10))),
  digits: kind(/^\d+$/, () => characters(DIGITS, 8)),
  duration: kind(/^P/, () => oneOf('PT15M | PT30M | PT1H | P1D')),
  email: kind(/@/, emailNamed),
  filename: like(/\.\w+$/, 'file_name'),
  fraction: kind(NUMERIC, () => cents(5, 95)),
  hash: kind(/^"?[\da-f]{8,}"?$/, () => characters(HEX, 40)),
  hostname: like(/^[\w.-]+\.\w+$/, 'hostname'),
  html: like(/^</, 'html'),
  iata: like(/^[A-Z]{2,3}$/, 'iata'),
  id: kind(/^\S*[\d_]\S*$/, (name) => textId(name)),
  image: kind(/^https?:/, () => urlNamed('image')),
  ip: like(/^[\d.:a-f/]+$/, 'ip'),
  ipv6: like(/^[\d.:a-f/]+$/, 'ipv6'),
  json: kind(/^[[{]/, () => oneOf('{"source":"web"} | {"enabled":true}')),
  keyword: like(/^\S+$/, 'type'),
  language: kind(
    /^[a-z]{2}(-|$)/,
    () =>
      (_, { run }) =>
        run.library.code.slice(0, 2),
  ),
  locale: like(/^[a-z]{2}(-|$)/, 'locale'),
  mediaType: like(/^\w+\/\S+$/, 'mime_type'),
  moment: kind(/^\d{4}-\d\d-\d\d|GMT$/, (name) => momentText(name)),
  money: kind(NUMERIC, () => cents(500, 45_000)),
  name: kind(/[a-z]/, (name) => wordFor(name, NEUTRAL_NAMES)),
  path: like(/\//, 'path'),
  pem: kind(/^-----/, () => certificate),
  percentage: kind(NUMERIC, () => (place) => String(integerAt(place, 10, 950) / 10)),
  phone: like(/^\+/, 'phone'),
  postalCode: like(/\d/, 'postal_code'),
  regex: kind(/[\^$*+]/, () => () => '^[a-z0-9-]+$'),
  secret: like(/^\S{12,}$/, 'secret'),
  sentence: kind(/ .* /, (name) => distinctRemarks(name, remarkOf)),
  slug: like(/^[a-z\d_-]+$/, 'slug'),
  span: kind(/^P?T?\d/, () => (place) => String(integerAt(place, 5, 120))),
  stateCode: like(/^[A-Z]{2}$/, 'state_code'),
  status: like(/./, 'phase'),
  timeZone: like(/^\w+\//, 'time_zone'),
  unixTime: kind(/^\d{10}/, (name) => momentText(name, (iso) => String(Date.parse(iso) / 1000))),
  url: kind(/^\w+:\/\//, urlNamed),
  userAgent: like(/\//, 'user_agent'),
  username: like(/^\S+$/, 'username'),
  uuid: like(/^[\da-f-]{36}$/, 'uuid'),
  version: like(/^v?\d/, 'version'),
  year: like(/^\d{4}$/, 'year'),
}

export const textOfKind = (valueKind: ValueKind, name: string): Make<string> =>
  TEXT_KINDS[valueKind].makeFor(name)
