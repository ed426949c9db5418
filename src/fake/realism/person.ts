import type { Person } from '../core/facts.js'
import { integerAt, placeBelow } from '../core/place.js'
import type { Scope } from '../core/run.js'
import { textFact } from './facts.js'
import { slugify } from './words.js'

const PERSON_STEP = 0x7e450
/** The scripts that faker.js can spell in Latin letters. */
const ALPHABETS = /[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Arabic}]/u
const FAMILY_NAME_FIRST = /^(hu|ja|ko|vi|zh)/

/** The person that a record is, or speaks of. */
export function personOf(scope: Scope): Person {
  if (!scope.facts.person) {
    const place = placeBelow(scope.place, PERSON_STEP)
    const sex = place & 1 ? 'female' : 'male'
    const { person } = scope.run.library.at(place)
    scope.facts.person = { sex, firstName: person.firstName(sex), lastName: person.lastName(sex) }
  }
  return scope.facts.person
}

/** The words of the record's `name`, where that is a person's, with the first name first. */
function givenNames(scope: Scope): string[] {
  const words = (scope.subject.kind === 'person' && textFact(scope, 'name')?.split(' ')) || []
  return FAMILY_NAME_FIRST.test(scope.run.library.code) ? words.reverse() : words
}

export const firstNameOf = (scope: Scope): string =>
  textFact(scope, 'firstName') ?? givenNames(scope)[0] ?? personOf(scope).firstName

export const lastNameOf = (scope: Scope): string =>
  textFact(scope, 'lastName') ?? givenNames(scope).slice(1).at(-1) ?? personOf(scope).lastName

export function fullNameOf(scope: Scope): string {
  const [first, last] = [firstNameOf(scope), lastNameOf(scope)]
  return FAMILY_NAME_FIRST.test(scope.run.library.code) ? `${last} ${first}` : `${first} ${last}`
}

/** The names in ASCII, such as `ada.lovelace`. */
function mailboxOf(scope: Scope): string {
  const [firstName, lastName] = [firstNameOf(scope), lastNameOf(scope)]
  const [first, last] = [slugify(firstName), slugify(lastName)]
  if (first && last) return `${first}.${last}`
  if (!ALPHABETS.test(firstName)) return `user${integerAt(scope.place, 1000, 99_999)}`
  const spelled = scope.run.library.at(scope.place).internet.username({ firstName, lastName })
  return slugify(spelled).replaceAll('-', '').slice(0, 20) || 'user'
}

export const usernameOf = (scope: Scope): string =>
  textFact(scope, 'username') ?? mailboxOf(scope).replace(/[.-]/g, '')

/** Always at a domain that is reserved for examples, so that no test mails a stranger. */
export const emailOf = (scope: Scope): string => `${mailboxOf(scope)}@example.com`
