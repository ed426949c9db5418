import { lazy } from '../../caching.js'
import type { ValueKind } from '../../conventions/index.js'
import { flatCase, roleFinder } from '../../names/index.js'
import { integerAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { uuidAt } from '../realism/id-rules.js'
import { slugOf } from '../realism/naming.js'
import { oneOf } from '../realism/rules.js'
import { keepIf } from './guess.js'
import { momentText, TEXT_KINDS } from './kinds.js'

// The formats that frameworks and authors write beside those of JSON Schema and zod.

const kindFinder = lazy(() =>
  roleFinder<ValueKind>({
    base64: 'bytes base64-encoded',
    cidr: 'cidr ipv4-cidr ipv4network ipvanynetwork inet',
    color: 'color colour hex-color hexcolor rgb',
    count: 'int integer long short bigint smallint int8 int16 uint uint8 uint16',
    countryCode: 'country country-code iso3166 iso-3166-alpha-2 iso-3166-1-alpha-2',
    countryCode3: 'iso-3166-alpha-3 iso-3166-1-alpha-3',
    cron: 'cron crontab',
    currency: 'iso4217',
    date: 'full-date date-only local-date iso-date',
    duration: 'iso8601-duration period interval',
    email: 'email-address name-email mail',
    hash: 'sha1 digest hash',
    hostname: 'host fqdn domain',
    ip: 'ip ip-address ipvanyaddress',
    json: 'jsonb',
    language: 'language iso639 iso-639-1',
    locale: 'locale bcp47 language-tag',
    mediaType: 'mime mime-type media-type',
    moment: `timestamp timestamptz timestamp-with-time-zone rfc3339 date-time-rfc3339 iso8601 instant
      iso8601-date-time iso-date-time iso-8601-timestamp google-datetime date-time-offset datetime
      offset-date-time zoned-date-time`,
    money: 'money double float number numeric big-decimal',
    path: 'path file-path directory-path',
    pem: 'pem',
    phone: 'phone-number tel telephone e-164 e164-phone-number',
    timeZone: 'time-zone iana-time-zone',
    unixTime: 'unix-time unix-timestamp epoch',
    url: 'link http-url absolute-uri website',
    version: 'semver version',
  }),
)

const clockTime = (name: string): Make<string> => momentText(name, (iso) => iso.slice(11, 19))

/** PostgreSQL's index of a text: `'desk':1 'lamp':2`. */
const searchVector = (slug: string): string =>
  slug
    .split('-')
    .map((word, index) => `'${word}':${index + 1}`)
    .join(' ')

const SPELLINGS: readonly (readonly [RegExp, (name: string, format: string) => Make<string>])[] = [
  [/^uuidv?[1-8]$/, (_, format) => (place) => uuidAt(place, format.slice(-1))],
  [
    /^(datetime(local|only)|(local|naive)datetime|timestampwithouttimezone)$/,
    (name) => momentText(name, (iso) => iso.slice(0, 19)),
  ],
  [/^(time(local|only|withouttimezone)|(local|partial)time)$/, clockTime],
  [
    /^(httpdate|(datetime)?rfc(1123|2822|7231))$/,
    (name) => momentText(name, (iso) => new Date(iso).toUTCString()),
  ],
  [/^(time|date)span$/, () => oneOf('00:15:00 | 00:30:00 | 01:00:00 | 02:30:00')],
  [/^googleduration$/, () => (place) => `${integerAt(place, 1, 40) * 15}s`],
  [/^(google)?fieldmask$/, () => oneOf('name | name,description')],
  [/^tsvector$/, () => (_, scope) => searchVector(slugOf(scope))],
  [/^slug$/, () => (_, scope) => slugOf(scope)],
]

/** Text in such a format. What `usual` makes is kept if it is in the format already. */
export function inOtherFormat(
  format: string,
  name: string,
  usual: Make<string>,
): Make<string> | undefined {
  const letters = flatCase(format)
  const spelling = SPELLINGS.find(([pattern]) => pattern.test(letters))
  if (spelling) return spelling[1](name, letters)
  const kind = kindFinder()(format)
  if (!kind) return undefined
  const { looks, makeFor } = TEXT_KINDS[kind]
  // A day alone is not a moment, although a description may mean either by the word.
  if (kind === 'moment') return makeFor(name)
  return keepIf((text) => looks.test(text), usual, makeFor(name))
}
