/**
 * Lists of words by the names that they are for. A key holds names in snake_case, and each fits the
 * names that end with it; `=make` fits only a whole name. A name may start with that of the parent:
 * `vehicle_model` fits `Vehicle.model` too. Items are separated by `|` or a line break.
 */
export type WordLists = Readonly<Record<string, string>>

/** The words of one field of work. */
export interface Field {
  /** Nouns that give the field away, in the name of a model or the title of an API. */
  signs: string
  /** What things are called: the `name` of an `Allergy`, and a property `allergy`. */
  names: WordLists
  /** The values of properties that mean the same in every API. */
  terms: WordLists
  /** The values of names that mean something else outside the field, as `condition` does. */
  meanings: WordLists
  descriptions: string
}
