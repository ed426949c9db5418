const swapCase = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()))

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c.|.)`
const TOKEN = new RegExp(String.raw`${ESCAPE}|\(\?<\w+>|\[(?:\\.|[^\]\\])*\]|[a-zA-Z.]`, 'gs')
const CLASS_MEMBER = new RegExp(`${ESCAPE}|[a-z]-[a-z]|[A-Z]-[A-Z]|[a-zA-Z]`, 'gs')

const inBothCases = (letters: string): string =>
  letters[0] === '\\' ? letters : letters + swapCase(letters)

/**
 * A regular expression as a JSON Schema pattern. Those have no flags, so `i` and `s` are spelled
 * out.
 */
export function patternOf({ source, ignoreCase, dotAll }: RegExp): string {
  if (!ignoreCase && !dotAll) return source
  return source.replace(TOKEN, (token) => {
    if (token === '.') return dotAll ? String.raw`[\s\S]` : token
    if (!ignoreCase || /^[\\(]/.test(token)) return token
    return token[0] === '[' ? token.replace(CLASS_MEMBER, inBothCases) : `[${inBothCases(token)}]`
  })
}
