import { snakeCase } from '../../names/index.js'
import type { Demands } from '../../schema/index.js'
import { charactersAt, integerAt, pickAt, randomAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { writeMatch } from '../pattern/write.js'
import { addressOf } from './address.js'
import { base64url, characters, jwtAt, uuidAt } from './id-rules.js'
import { bytesInBase64, isPictureUrl } from './picture-urls.js'
import { remarkOf } from './prose.js'
import { oneOf } from './rules.js'
import { textRuleFor } from './text-rules.js'
import { isoText, momentNamed } from './time-rules.js'
import { domainOf, emailNamed, ipv4, ipv6, macAddress, urlNamed } from './web-rules.js'
import { ALPHANUMERIC, BASE36, HEX } from './words.js'

/** The options that zod's formats take. */
interface Format {
  format: string
  version?: string
  precision?: number | null
  delimiter?: string
  alg?: string
  length?: number
  protocol?: RegExp
  hostname?: RegExp
}

type FormatRule = (name: string, format: Format) => Make<string> | undefined

const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'
const PROTOCOLS = ['https', 'http', 'wss', 'ws', 'ftp', 'postgres', 'redis', 's3']

const just =
  (make: Make<string>): FormatRule =>
  () =>
    make
const like =
  (name: string): FormatRule =>
  () =>
    textRuleFor(name)

function clock(text: string, precision: number | null | undefined): string {
  if (precision === -1) return text.slice(11, 16)
  return text.slice(11, 19) + (precision ? `.${'0'.repeat(precision)}` : '')
}

function ofMoment(write: (iso: string, format: Format) => string): FormatRule {
  return (name, format) => {
    const moment = momentNamed(name)
    return (place, scope) => write(isoText(moment(place, scope)), format)
  }
}

const url: FormatRule = (name, { protocol, hostname }) => {
  const usual = urlNamed(name)
  if (!protocol && !hostname) return usual
  const allowed = (pattern: RegExp, known: string[], place: number): string =>
    known.find((text) => text.search(pattern) >= 0) ?? writeMatch(pattern, randomAt(place))
  return (place, scope) => {
    const text = usual(place, scope)
    if (isPictureUrl(text) && !hostname && protocol?.test('https')) return text
    const [, host = '', path = ''] = /\/\/([^/]*)(.*)/.exec(text) ?? []
    const scheme = protocol ? allowed(protocol, PROTOCOLS, place) : 'https'
    return `${scheme}://${hostname ? allowed(hostname, [host, 'example.com'], place) : host}${path}`
  }
}

/** zod's formats and JSON Schema's, in snake_case. The rest are written from their patterns. */
const FORMATS = new Map<string, FormatRule>(
  Object.entries({
    'email idn_email': emailNamed,
    'url uri iri uri_reference iri_reference uri_template uriref': url,
    'uuid guid':
      (_, { version }) =>
      (place) =>
        uuidAt(place, version?.slice(1)),
    'datetime date_time': ofMoment((iso, { precision }) =>
      typeof precision === 'number' ? `${iso.slice(0, 11)}${clock(iso, precision)}Z` : iso,
    ),
    date: ofMoment((iso) => iso.slice(0, 10)),
    // JSON Schema's time has an offset, and zod's, which is a check, has none.
    time: ofMoment((iso, format) => clock(iso, format.precision) + ('check' in format ? '' : 'Z')),
    duration: just(oneOf('PT15M | PT30M | PT1H | PT2H30M | P1D | P7D')),
    'hostname idn_hostname': just(domainOf),
    ipv4: just(ipv4),
    ipv6: just(ipv6),
    cidrv4: like('cidr'),
    cidrv6: just((place) => `2001:db8:${integerAt(place, 1000, 9999)}::/48`),
    mac:
      (_, { delimiter }) =>
      (place) =>
        macAddress(place, delimiter),
    'e164 phone': just((_, scope) => addressOf(scope).phone),
    'base64 byte': bytesInBase64,
    base64url: just((place) => base64url(remarkOf(place))),
    jwt:
      (_, { alg }) =>
      (place, { run }) =>
        jwtAt(place, run.now, alg),
    emoji: just((place) => pickAt(place, ['🎉', '🚀', '👍', '🌱', '🔥', '🐶'])),
    nanoid: (_, { length = 21 }) => characters(ALPHANUMERIC, length),
    cuid: just(characters(BASE36, 24, 'c')),
    cuid2: just(characters(BASE36, 23, 't')),
    ulid: just(characters(CROCKFORD, 23, '01K')),
    hex: just((place) => charactersAt(place, HEX, 16)),
    credit_card: like('card_number'),
    iban: like('iban'),
    password: like('password'),
    'currency currency_code': like('currency'),
    decimal: just((place) => (integerAt(place, 100, 25_000) / 100).toFixed(2)),
    'int32 int64 uint32 uint64': just((place) => String(integerAt(place, 1, 99_999))),
    'json json_string': just(() => '{"enabled":true}'),
    json_pointer: just(() => '/data/name'),
    relative_json_pointer: just(() => '0/name'),
    regex: just(() => '^[a-z]+$'),
  } satisfies Record<string, FormatRule>).flatMap(([names, rule]) =>
    names.split(' ').map((name) => [name, rule] as const),
  ),
)

/** Text in the format that a schema checks, or that its metadata names. */
export function formatRuleFor(
  { checks, metadata }: Demands,
  name: string,
): Make<string> | undefined {
  const checked = checks.filter(
    (check) => check.check === 'string_format' && check.format !== 'regex',
  ) as Format[]
  const named = typeof metadata.format === 'string' ? [{ format: snakeCase(metadata.format) }] : []
  const format = [...checked, ...named].find((each) => FORMATS.has(each.format))
  return format && FORMATS.get(format.format)?.(name, format)
}
