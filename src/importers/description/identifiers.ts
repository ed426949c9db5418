const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield
  then constructor toString valueOf hasOwnProperty require module exports
  z keywords defineApi defineEndpoint defineEnum defineService defineStream`.split(/\s+/),
)

const capitalise = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

// The Unicode classes take milliseconds to compile, and most documents never need them.
const wordsOf = (text: string): string[] =>
  (/^[ -~]*$/.test(text)
    ? text.match(/[a-z\d]+/gi)
    : text.match(/[\p{Lu}\p{Ll}\p{Lo}\p{Mn}\p{Mc}\p{Nd}\u30fc]+/gu)) ?? []

/** `pet_owner` gives `PetOwner`. Letters of every script stay. */
export function pascalCase(text: string): string {
  const isShouted = text.includes('_') && !/[a-z]/.test(text)
  return wordsOf(isShouted ? text.toLowerCase() : text)
    .map(capitalise)
    .join('')
}

/** `repos/list-for-org` gives `reposListForOrg`, and `HTTPError` gives `httpError`. */
export const camelCase = (text: string): string =>
  pascalCase(text).replace(/^[A-Z]+(?![a-z])|^[A-Z]+(?=[A-Z][a-z])|^./u, (start) =>
    start.toLowerCase(),
  )

const canStart = (name: string): boolean => /^[a-z_$]/i.test(name) || /^\p{ID_Start}/u.test(name)

/** Gives a function that makes an identifier of a cased name, and never gives the same one twice. */
export function uniqueNames(taken: Iterable<string> = []): (name: string) => string {
  const counts = new Map([...taken].map((name) => [name, 1]))
  return (name) => {
    const base = !canStart(name) ? `_${name}` : RESERVED.has(name) ? `${name}_` : name
    let unique = base
    while (counts.has(unique)) {
      const count = (counts.get(base) as number) + 1
      counts.set(base, count)
      unique = `${base}${/\d$/.test(base) ? '_' : ''}${count}`
    }
    counts.set(unique, 1)
    return unique
  }
}
