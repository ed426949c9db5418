import { ruleFinder, snakeCase } from '../../names/index.js'

/** What the last word of a name, or of a description's opening, says that a value is. */
const KINDS_BY_WORD = [
  ['url uri link href website webpage homepage', 'url'],
  ['email email_address', 'email'],
  ['ip ip_address ipv4 ipv4_address', 'ip'],
  ['ipv6 ipv6_address', 'ipv6'],
  ['hostname fqdn domain domain_name', 'hostname'],
  ['phone phone_number telephone telephone_number mobile_number', 'phone'],
  ['uuid guid', 'uuid'],
  ['id gid identifier', 'id'],
  ['username login', 'username'],
  ['token secret api_key', 'secret'],
  ['hash checksum digest', 'hash'],
  ['path directory', 'path'],
  ['filename', 'filename'],
  ['icon logo image thumbnail', 'image'],
  ['color colour', 'color'],
  ['timestamp datetime at time', 'moment'],
  ['date', 'date'],
  ['timezone', 'timeZone'],
  ['version', 'version'],
  ['currency currency_code', 'currency'],
  ['country_code', 'countryCode'],
  ['language_code locale', 'language'],
  ['amount price cost fee balance', 'money'],
  ['percentage percent percentile', 'percentage'],
  ['boolean', 'boolean'],
  ['fraction ratio probability confidence likelihood', 'fraction'],
  ['count', 'count'],
  ['name title label', 'name'],
  ['code number reference key', 'code'],
  ['description explanation message text summary comment note notes', 'sentence'],
] as const

/** What an opening can tell too. A name with one of these words may still hold an API's own values. */
const FURTHER_KINDS = [
  ['city town city_name', 'city'],
  ['country', 'country'],
  ['zip_code postal_code post_code', 'postalCode'],
  ['sort_code routing_number account_number', 'digits'],
  ['year', 'year'],
  ['type kind mode strategy', 'keyword'],
  ['status', 'status'],
  ['regex regular_expression', 'regex'],
  ['slug', 'slug'],
  ['user_agent', 'userAgent'],
  ['duration timeout delay', 'span'],
] as const

/** Standards and encodings, wherever a text names them. The first that fits wins. */
const STANDARDS = [
  [/iso[ -]?4217|(three|3)[ -](letter|character)\b.{0,20}currency/i, 'currency'],
  [/iso[ -]?3166-2\b(?!.{0,3}(letter|char))/i, 'stateCode'],
  [/alpha[ -]?3\b|(three|3)[ -](letter|character)\b.{0,20}country/i, 'countryCode3'],
  [/iso[ -]?639|(two|2)[ -](letter|character)\b.{0,20}language/i, 'language'],
  [/(two|2)[ -](letter|character)\b.{0,20}(state|province)/i, 'stateCode'],
  [/\babbreviat\w+ .{0,12}(state|province)\b|\b(state|province) (code|abbreviation)/i, 'stateCode'],
  [
    /iso[ -]?3166|alpha[ -]?2\b|(two|2)[ -](letter|character)\b.{0,20}(country|iso)/i,
    'countryCode',
  ],
  [/bcp[ -]?47|rfc ?5646|ietf language/i, 'locale'],
  [/iso[ -]?8601\W{1,3}(duration|period)|duration.{0,30}iso[ -]?8601/i, 'duration'],
  [/iso[ -]?8601|rfc[ -]?3339/i, 'moment'],
  [/\b(unix|posix)[ -](time|epoch)|\bepoch\b/i, 'unixTime'],
  [/\bE\.?164\b/i, 'phone'],
  [/\btz database|\b(iana|olson)\b.{0,20}(zone|tz)/i, 'timeZone'],
  [/\bIATA\b.{0,20}code/i, 'iata'],
  [/\bCIDR\b/, 'cidr'],
  [/\bPEM\b/, 'pem'],
  [/base[ -]?64/i, 'base64'],
  [/\bjson[ -](string|encoded|formatted|blob)|(stringified|seriali[sz]ed) (json|payload)/i, 'json'],
  [/\b(mime|media)[ -]?type\b/i, 'mediaType'],
  [/\bhex(adecimal)?\b.{0,12}colou?r|colou?r.{0,30}\bhex/i, 'color'],
  [/\bcron(tab)? (expression|format|syntax|schedule)/i, 'cron'],
  [/\bhtml[ -](formatted|markup)|\bin html\b/i, 'html'],
  [/\bsemver\b|semantic version/i, 'version'],
] as const

export type ValueKind = (typeof KINDS_BY_WORD | typeof FURTHER_KINDS | typeof STANDARDS)[number][1]

export const kindOfName = ruleFinder<ValueKind>(KINDS_BY_WORD)

export const kindOfWords = ruleFinder<ValueKind>([...FURTHER_KINDS, ...KINDS_BY_WORD])

export function standardIn(text: string): ValueKind | undefined {
  return STANDARDS.find(([pattern]) => pattern.test(text))?.[1]
}

/** Words before the noun that only announce it. */
const PREAMBLE =
  /^(this (field|parameter|property|attribute|value) )?(specifies|indicates|denotes|describes|identifies|shows|returns|provides|represents|contains|holds|defines|gets or sets|gets)\s+/i
const ARTICLE = /^((optional|required|read-only)\W+)?((the|an?|this is( the| an?)?)\s+)?/i
const END_OF_NOUN =
  /[.,;:(\n]| - |\b(of|for|to|that|which|in|on|at|by|from|with|without|per|where|when|as|if|is|are|will|can|the|this|an?|used|\w{3,}(?<!rout|bill|shipp|outgo|incom)ing|associated|assigned|returned|shown|displayed)\b/i
const COUNT =
  /^(\w+'s )?((total|current|max|maximum|minimum|average|estimated) )*(number|count|no\.) of\b|^how many\b(?! \w+ per\b)/i
const SPAN =
  /^(\w+ )?((amount|length|period) of time|time (taken|spent|elapsed|it t\w+))\b|^how long\b/i
const YES_OR_NO = /^(whether|(true|yes) (if|when|indicates)|flag (to|that|indicating|for))\b/i
/** A longer opening is a clause, and its last word says nothing of the value. */
const MAX_WORDS = 5

/** What the noun at the start of a text is: an email, for "The creator's email for this event". */
export function kindInOpening(text: string): ValueKind | undefined {
  const opening = text.replaceAll('`', '').replace(PREAMBLE, '').replace(ARTICLE, '')
  if (COUNT.test(opening)) return 'count'
  if (SPAN.test(opening)) return 'span'
  if (YES_OR_NO.test(opening)) return 'boolean'
  const [noun = ''] = opening.split(END_OF_NOUN, 1)
  const words = snakeCase(noun.toLowerCase())
  return words.split('_').length > MAX_WORDS ? undefined : kindOfWords(words)
}
