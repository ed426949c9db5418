import { PHOTO, pictureKindOf } from '../../conventions/index.js'
import { nameTest, type Rules, ruleFinder } from '../../names/index.js'
import { charactersAt, integerAt } from '../core/place.js'
import type { Make, Scope } from '../core/run.js'
import { slugOf } from './naming.js'
import { emailOf } from './person.js'
import { pictureUrl } from './picture-urls.js'
import { HEX } from './words.js'

// Hosts and addresses are those reserved for examples. Only pictures load, from the mock itself.

const API = 'https://api.example.com'

function recordUrl(scope: Scope): string {
  if (scope.facts.url === undefined) {
    const { id } = scope.facts
    const segment =
      (typeof id === 'string' || typeof id === 'number') && /^[\w-]+$/.test(String(id))
        ? id
        : undefined
    const isList = Array.isArray(scope.facts.payload)
    scope.facts.url = `${API}/${scope.subject.collection}${isList ? '' : `/${segment ?? slugOf(scope)}`}`
  }
  return scope.facts.url
}

export const domainOf: Make<string> = (_, scope) =>
  `${slugOf(scope).slice(0, 40).replace(/-$/, '')}.example.com`

const urlOfRole = ruleFinder<Make<string>>([
  [
    'website homepage home_page site blog origin',
    (place, scope) => `https://${domainOf(place, scope)}`,
  ],
  [
    'html web permalink canonical share public profile',
    (_, scope) => `https://example.com/${scope.subject.collection}/${slugOf(scope)}`,
  ],
  ['documentation docs doc help more_info support', () => 'https://docs.example.com/api'],
  ['callback redirect return success cancel', () => 'https://app.example.com/callback'],
  ['webhook hook notification', () => 'https://app.example.com/webhooks'],
  ['clone git ssh', (_, scope) => `https://git.example.com/${slugOf(scope)}.git`],
  ['=next next_page', (_, scope) => `${API}/${scope.subject.collection}?page=2`],
  ['=first =last =prev =previous page', (_, scope) => `${API}/${scope.subject.collection}?page=1`],
  ['base api server endpoint', () => API],
])

/**
 * A URL for a name: a picture for `avatar_url`, and one below the record's own for `comments_url`.
 */
export function urlNamed(name: string): Make<string> {
  const role = name.replace(/_?(url|uri|href|link|src)(_https?|_template)?$/, '')
  const picture = pictureKindOf(role)
  const special = picture ? pictureUrl(picture) : urlOfRole(role)
  if (special) return special
  const below = /^(|self|location|resource|instance)$/.test(role)
    ? ''
    : `/${role.replaceAll('_', '-')}`
  return (place, scope) => {
    if (!below && /image|photo|picture|gallery/.test(scope.subject.noun)) {
      return pictureUrl(PHOTO)(place, scope)
    }
    const owner = below && ownerOfList(scope)
    return owner
      ? `${recordUrl(owner)}${below}/${scope.row - owner.row + 1}`
      : recordUrl(scope) + below
  }
}

/** For an item in a list of plain values: the record that holds the list. */
function ownerOfList({ holder, record, depth }: Scope): Scope | undefined {
  return record && holder?.record === record && holder.depth === depth ? holder : undefined
}

export const isUrlName = nameTest(
  `url uri href link src url_https url_template website homepage permalink =self =blog endpoint avatar image photo picture
   logo thumbnail banner cover poster webhook callback =next =prev =previous =origin content_location`,
)

export const emailNamed = (name: string): Make<string> => {
  const desk = /^(support|billing|sales|info|admin|security)_/.exec(name)?.[1]
  return (place, scope) => {
    if (scope.subject.kind === 'company') return `${desk ?? 'hello'}@${domainOf(place, scope)}`
    return desk ? `${desk}@example.com` : emailOf(scope)
  }
}

export const ipv4: Make<string> = (place) =>
  `${place & 1 ? '203.0.113' : '198.51.100'}.${integerAt(place, 2, 254)}`

export const ipv6: Make<string> = (place) =>
  `2001:db8:${integerAt(place, 0x1000, 0xffff).toString(16)}::${integerAt(~place, 1, 99)}`

export const macAddress = (place: number, delimiter = ':'): string =>
  `02${charactersAt(place, HEX, 10).replace(/../g, (pair) => delimiter + pair)}`

export const NETWORK_RULES: Rules<Make<string>> = [
  ['ipv6 ipv6_address', ipv6],
  ['ip ipv4 ip_address ipv4_address remote_addr forwarded_for gateway', ipv4],
  ['cidr cidr_block subnet ip_range', (place) => `10.${integerAt(place, 0, 255)}.0.0/16`],
  ['mac mac_address', (place) => macAddress(place)],
  ['domain domain_name host host_name fqdn dns_name', domainOf],
  ['user_agent', () => 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0'],
  ['cache_control', () => 'private, max-age=60'],
  ['content_disposition', (_, scope) => `attachment; filename="${slugOf(scope)}.pdf"`],
  ['www_authenticate', () => 'Bearer realm="api"'],
  ['allow allow_methods', () => 'GET, POST, PUT, DELETE'],
  ['allow_origin', () => '*'],
  ['vary', () => 'Accept'],
  ['path pathname route', (_, scope) => `/${scope.subject.collection}/${slugOf(scope)}`],
]
