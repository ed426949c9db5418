const PAIRS = [
  ['repo', 'repository'],
  ['org', 'organization'],
  ['app', 'application'],
  ['doc', 'document'],
]

/** A noun, and its short or long form: `repository` and `repo`. */
export function formsOfNoun(noun: string): string[] {
  return [noun, ...(PAIRS.find((pair) => pair.includes(noun)) ?? [])]
}
