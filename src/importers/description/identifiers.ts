const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield
  then constructor toString valueOf hasOwnProperty require module exports
  z keywords defineApi defineEndpoint defineEnum defineService defineStream defineWebhook`.split(
    /\s+/,
  ),
)

const canStart = (name: string): boolean => /^[a-z_$]/i.test(name) || /^\p{ID_Start}/u.test(name)

function toIdentifier(name: string): string {
  if (!canStart(name)) return `_${name}`
  return RESERVED.has(name) ? `${name}_` : name
}

/**
 * Gives a function that makes an identifier of a cased name, and never gives the same one twice.
 */
export function uniqueNames(taken: Iterable<string> = []): (name: string) => string {
  const counts = new Map([...taken].map((name) => [name, 1]))
  return (name) => {
    const base = toIdentifier(name)
    const separator = /\d$/.test(base) ? '_' : ''
    let unique = base
    while (counts.has(unique)) {
      const count = (counts.get(base) as number) + 1
      counts.set(base, count)
      unique = `${base}${separator}${count}`
    }
    counts.set(unique, 1)
    return unique
  }
}
