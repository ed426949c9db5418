import { nameTest } from '../../names/index.js'
import type { Make } from '../core/run.js'
import { textNamed } from './kinds.js'
import type { Parent } from './parent.js'

// What the tables in `corrections.ts` and `suggestions.ts` are written with.

/** A better rule for a name in a parent, if there is one. `usual` is the basic rule's. */
export type Correction = (
  name: string,
  parent: Parent,
  usual: Make<string>,
) => Make<string> | undefined

/** The text that another name gets. */
export const like =
  (other: string): Correction =>
  () =>
    textNamed(other)

/** Only in the parents whose noun is among these. */
export function within(nouns: string, correction: Correction): Correction {
  const isAmong = nameTest(nouns)
  return (name, parent, usual) =>
    isAmong(parent.subject.noun) ? correction(name, parent, usual) : undefined
}

export const firstOf =
  (...corrections: Correction[]): Correction =>
  (name, parent, usual) =>
    corrections.map((correction) => correction(name, parent, usual)).find(Boolean)

/** Only in the parents that have one of these properties too. */
export function beside(names: string, correction: Correction): Correction {
  const isAmong = nameTest(names)
  return (name, parent, usual) =>
    parent.propertyNames.some(isAmong) ? correction(name, parent, usual) : undefined
}

/** Makes a value as if for a record of its own: `phone_2` is not the first phone number again. */
export function another(make: Make<string>): Make<string> {
  return (place, scope) => make(place, { ...scope, place, facts: {} })
}
