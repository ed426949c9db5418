import type { Address } from '../core/facts.js'
import { chanceAt, charactersAt, integerAt, pickAt, placeBelow } from '../core/place.js'
import type { Scope } from '../core/run.js'
import { pickForRow, textFact } from './facts.js'
import { DIGITS, wordsOf } from './words.js'

const ADDRESS_STEP = 0xadd4e55

/**
 * City, state, its code, postal prefix, area code, latitude, longitude and time zone. faker.js
 * draws each alone.
 */
const CITIES = [
  ['Seattle', 'Washington', 'WA', '981', 206, 47.61, -122.33, 'Los_Angeles'],
  ['Portland', 'Oregon', 'OR', '972', 503, 45.52, -122.68, 'Los_Angeles'],
  ['San Francisco', 'California', 'CA', '941', 415, 37.76, -122.44, 'Los_Angeles'],
  ['San Diego', 'California', 'CA', '921', 619, 32.74, -117.13, 'Los_Angeles'],
  ['Denver', 'Colorado', 'CO', '802', 303, 39.74, -104.99, 'Denver'],
  ['Phoenix', 'Arizona', 'AZ', '850', 602, 33.45, -112.07, 'Phoenix'],
  ['Austin', 'Texas', 'TX', '787', 512, 30.27, -97.74, 'Chicago'],
  ['Chicago', 'Illinois', 'IL', '606', 312, 41.88, -87.67, 'Chicago'],
  ['Minneapolis', 'Minnesota', 'MN', '554', 612, 44.98, -93.27, 'Chicago'],
  ['Nashville', 'Tennessee', 'TN', '372', 615, 36.16, -86.78, 'Chicago'],
  ['Atlanta', 'Georgia', 'GA', '303', 404, 33.75, -84.39, 'New_York'],
  ['Miami', 'Florida', 'FL', '331', 305, 25.77, -80.23, 'New_York'],
  ['Boston', 'Massachusetts', 'MA', '021', 617, 42.34, -71.09, 'New_York'],
  ['New York', 'New York', 'NY', '100', 212, 40.75, -73.98, 'New_York'],
  ['Philadelphia', 'Pennsylvania', 'PA', '191', 215, 39.97, -75.17, 'New_York'],
  ['Columbus', 'Ohio', 'OH', '432', 614, 39.96, -83, 'New_York'],
] as const

const UNITED_STATES = { country: 'United States', countryCode: 'US' }

const STREETS = `
  Maple Avenue | Oak Street | Cedar Lane | Park Avenue | Lake Street | Hillcrest Road | Market Street | Union Street
  Willow Drive | Highland Avenue | Mill Road | River Road | Chestnut Street | Sunset Boulevard | Church Street`

/** Where a record is. Its parts agree with each other, and with a `city` that was given. */
export function addressOf(scope: Scope): Address {
  const place = placeBelow(scope.place, ADDRESS_STEP)
  scope.facts.address ??= isAmerican(scope) ? american(place, scope) : local(place, scope)
  return scope.facts.address
}

const isAmerican = ({ run }: Scope): boolean =>
  run.library.code === 'en' || run.library.code === 'en_US'

/** Many records have a country and no other part of an address, which is slow to make. */
export function countryOf(scope: Scope): Pick<Address, 'country' | 'countryCode'> {
  return isAmerican(scope) ? UNITED_STATES : addressOf(scope)
}

function american(place: number, scope: Scope): Address {
  const named = textFact(scope, 'city')
  const given = named ? CITIES.find(([city]) => city === named) : undefined
  const [city, state, stateCode, zip, area, latitude, longitude, zone] =
    given ?? pickForRow(scope, ADDRESS_STEP, CITIES)
  const near = (degrees: number, question: number): number =>
    Math.round((degrees + (chanceAt(place, question) - 0.5) * 0.04) * 1e5) / 1e5
  return {
    street: `${integerAt(place, 12, 2400)} ${pickAt(place + 1, wordsOf(STREETS))}`,
    city,
    state,
    stateCode,
    postalCode: `${zip}${integerAt(place + 2, 10, 39)}`,
    country: UNITED_STATES.country,
    countryCode: UNITED_STATES.countryCode,
    latitude: near(latitude, 1),
    longitude: near(longitude, 2),
    timeZone: `America/${zone}`,
    // 555-01xx is reserved for fiction.
    phone: `+1${area}55501${charactersAt(place, DIGITS, 2)}`,
  }
}

function local(place: number, { run }: Scope): Address {
  const [language = 'en', region] = run.library.code.split('_')
  const countryCode =
    region?.length === 2 ? region : (new Intl.Locale(language).maximize().region ?? 'US')
  const { location, phone } = run.library.at(place)
  const city = location.city()
  const state = orElse(() => location.state(), city)
  return {
    street: location.streetAddress(),
    city,
    state,
    stateCode: orElse(() => location.state({ abbreviated: true }), state),
    postalCode: orElse(() => location.zipCode(), charactersAt(place, DIGITS, 5)),
    country:
      new Intl.DisplayNames([language, 'en'], { type: 'region' }).of(countryCode) ?? countryCode,
    countryCode,
    latitude: location.latitude({ min: -50, max: 60 }),
    longitude: location.longitude(),
    timeZone: location.timeZone(),
    phone: phone.number({ style: 'international' }),
  }
}

/** faker.js throws for what a country does not have, such as states or postal codes. */
function orElse(make: () => string, fallback: string): string {
  try {
    return make()
  } catch {
    return fallback
  }
}
