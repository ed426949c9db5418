import { flatCase, snakeCase } from '../../names/index.js'
import { fill, type Item } from './layout.js'

const MIN_WIDTH = 60

/** A document's words can neither end the comment nor pass for a tag or a compiler's directive. */
const disarm = (text: string): string =>
  text
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
    .replace(/[\0-\x08\x0b-\x1f\x7f\u202a-\u202e\u2066-\u2069]/g, '')
    .replaceAll('*/', '*\\/')
    .replace(/(^|[\s*/])@(?=\w)/g, '$1\\@')

function wrapParagraphs(text: string, width: number): string[] {
  let isCode = false
  return text.split('\n').flatMap((given) => {
    const line = given.trimEnd()
    if (line.trimStart().startsWith('```')) isCode = !isCode
    return line.length <= width || isCode || line.startsWith('|')
      ? line
      : fill(line.split(' '), width)
  })
}

/** A few words. A sign, as in "Price ($)", may say something that the name does not. */
const PLAIN_PHRASE = /^[\p{L}\p{N} _-]{1,80}\.?$/u

/** "The pet ID." and "ID" say nothing that `pet_id` does not. */
export function repeatsName(description: string, name: string): boolean {
  const text = description.trim()
  if (!PLAIN_PHRASE.test(text)) return false
  const phrase = text.replace(/(^| )(the|an?)(?= )/gi, '')
  const isPartOfName = `_${snakeCase(name)}_`.includes(`_${snakeCase(phrase)}_`)
  return isPartOfName || flatCase(phrase) === flatCase(name)
}

/** The lines of a doc comment, for a given width; undefined where there is nothing to say. */
export function docComment(description: string | undefined, deprecated?: boolean): Item['comment'] {
  if (!description && !deprecated) return undefined
  return (width) => {
    const words = description
      ? wrapParagraphs(disarm(description), Math.max(MIN_WIDTH, width - ' * '.length))
      : []
    const lines = deprecated ? [...words, '@deprecated'] : words
    const single = `/** ${lines[0]} */`
    if (lines.length === 1 && single.length <= width) return [single]
    return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */']
  }
}
