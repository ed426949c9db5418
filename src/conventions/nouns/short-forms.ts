/** A path often has the short form of a noun that properties spell out. */
const FORMS: readonly (readonly string[])[] = [
  ['org', 'organization', 'organisation'],
  ['repo', 'repository'],
  ['app', 'application'],
  ['env', 'environment'],
  ['doc', 'document'],
]

/** A noun, and then its other forms: `organization` and `organisation` for `org`. */
export function formsOfNoun(noun: string): string[] {
  const forms = FORMS.find((it) => it.includes(noun)) ?? []
  return [...new Set([noun, ...forms])]
}
