// Finds the values that a description lists, whether as the only ones or as examples.

const OPTIONS_FOLLOW =
  /\b(one of( the following| these)?( values| types| options)?|(valid|possible|allowed|accepted|acceptable|supported|available|permitted) (values|options|types)( are| include| is)?|(values|options)( are|(?=:)))\b\s*[:-]?\s*/i
/** These words also start other clauses, so only quoted values count after them. */
const QUOTED_OPTIONS_FOLLOW = /(\b(can be|may be|must be|will be|either)\b:?|:)\s*(?=["'`])/i
const EXAMPLES_FOLLOW =
  /(\be\.? ?g\b\.?|\bfor (example|instance)\b|\bexamples?(?= ?:)|\bexamples (include|are)\b|\blike(?=:)|\bex[.:]|\bsuch as\b|\b(like|i\.e\.|defaults? (value )?(to|is))(?=[ ,:]+["'`]))[\s,:-]*/i

/** Lists of single words that nothing announces: "(low | high)", "(on or off)", "either day or week". */
const BARE_LISTS = [
  /\(([\w-]+(?: ?\| ?[\w-]+)+)\)/,
  /\(([\w-]+(?:, [\w-]+)*,? or [\w-]+)\)/,
  /\beither ([\w-]+(?:, [\w-]+)*,? or [\w-]+)(?=[.)]|$)/i,
  /(?:\b(?:[Cc]an|[Mm]ay|[Mm]ust|[Ww]ill) be:?|:) ([A-Z][A-Z\d_]+(?:(?:, |,? or )[A-Z][A-Z\d_]+)+)\b/,
]
/** Letters with their meanings: "d = day, n = night", "M for male, F for female". */
const LETTERED = /(?:^|[\s(,;])(?:([A-Za-z]) ?=|([A-Z]) (?:for|-)) ?[A-Za-z]{2}/g
/** A default that is one unquoted word or number. */
const BARE_DEFAULT =
  /\bdefaults?(?: value)?(?: to| is|:) +(?!empty|none|unset|blank|used|set|no\b)([\w/-]+(?:\.\w+)*)(?=[.)](?:\s|$)|\n|$)/i

const QUOTED = /`+["']?([^`\n]{1,80}?)["']?`+|"([^"\n]{1,80})"|(?<!\w)'([^'\n]{1,80})'(?!\w)/g
const BULLET = /^\s*[*-] +([^\n]+)/gm
const NUMBERED = /(?:^|[\s(,;])(\d{1,2}) ?[=:-] ?[A-Za-z]/g
const END_OF_SENTENCE = /(?<!\be\.g|\bi\.e)\.(\s|$)|\n\s*\n/
const SEPARATOR = /\s*(?:,\s*(?:or |and )?|\s(?:or|and)\s|\|)\s*/
const NO_VALUE = /^(null|nil|true|false|etc|\.*|…|so on|others?|more)$|[{}<>]|\.\.\.|:\/\/$|^_\W/i
/** A bare item that has one of these words is part of a sentence. */
const PROSE = /\b(an?|the|if|when|is|are|to|for|of|in|on|by|with|you|your|this|it|see|as|be)\s/i
const MAX_BARE_WORDS = 3

const isValue = (text: string): boolean => !NO_VALUE.test(text)

function quotedIn(text: string): string[] {
  const quotes = [...text.matchAll(QUOTED)]
  return quotes.map(([, ticked, double, single]) => ticked ?? double ?? single ?? '')
}

/** A bullet may go on to explain its value: "* `web` - from a browser". */
function bulletsIn(text: string): string[] {
  return [...text.matchAll(BULLET)].map(([, line = '']) => {
    const [quoted] = /^["'`]/.test(line) ? quotedIn(line) : []
    return quoted ?? line.replace(/\s*(:| - | \().*|[.,;]\s*$/, '').trim()
  })
}

const isShort = (item: string): boolean =>
  item.split(' ').length <= MAX_BARE_WORDS && !PROSE.test(item)

function bareValuesIn(sentence: string): string[] {
  const list = sentence.replace(/^[[(]|\s*[()\];\n].*| etc$/gs, '')
  const items = list.split(SEPARATOR).map((item) => item.trim())
  const firstProse = items.findIndex((item) => !isShort(item))
  return firstProse < 0 ? items : items.slice(0, firstProse)
}

/** The values that a text starts with. */
function valuesAtStart(text: string): string[] {
  if (/^[*-] /.test(text)) return bulletsIn(text).filter(isShort)
  const [sentence = ''] = text.split(END_OF_SENTENCE, 1)
  return /^[[(]?["'`]/.test(text) ? quotedIn(sentence) : bareValuesIn(sentence)
}

function valuesAfter(words: RegExp, text: string): string[] {
  const match = words.exec(text)
  if (!match) return []
  // The hyphen of a first bullet may have been taken for punctuation.
  const start = match.index + match[0].replace(/(?<=\n\s*)- +$/, '').length
  return valuesAtStart(text.slice(start))
}

function distinct(values: readonly string[], atLeast: number): string[] | undefined {
  const found = [...new Set(values.filter(isValue))]
  return found.length >= atLeast ? found : undefined
}

export function optionsIn(text: string): string[] | undefined {
  const numbers = [...text.matchAll(NUMBERED)].map(([, number = '']) => number)
  const letters = [...text.matchAll(LETTERED)].map(
    ([, equated, glossed]) => equated ?? glossed ?? '',
  )
  return (
    distinct(numbers, 2) ??
    distinct(letters, 2) ??
    distinct(valuesAfter(OPTIONS_FOLLOW, text), 2) ??
    (EXAMPLES_FOLLOW.test(text) ? undefined : unannouncedOptionsIn(text))
  )
}

function unannouncedOptionsIn(text: string): string[] | undefined {
  const bullets = bulletsIn(text)
  return (
    distinct(valuesAfter(QUOTED_OPTIONS_FOLLOW, text), 2) ??
    (bullets.every(isShort) ? distinct(bullets, 3) : undefined)
  )
}

/** Words that are probably values, although the text neither quotes nor announces them. */
export function mentionsIn(text: string): string[] | undefined {
  const list = BARE_LISTS.map((pattern) => pattern.exec(text)?.[1]).find(Boolean)
  if (list) return distinct(list.split(SEPARATOR), 2)
  return distinct(BARE_DEFAULT.exec(text)?.slice(1) ?? [], 1)
}

/** Quoted values with only commas, "or" or a remark in brackets between them. */
const QUOTED_SERIES = /(["'`])[^"'`\n]{1,40}\1(?:(?: \([^()]*\))?(?:, |,? or )\1[^"'`\n]{1,40}\1)+/

export function examplesIn(text: string): string[] | undefined {
  return (
    distinct(valuesAfter(EXAMPLES_FOLLOW, text), 1) ??
    // After a condition, the quoted values are those of another property.
    (/\b(if|when|unless|only)\b/i.test(text) ? undefined : seriesIn(text))
  )
}

function seriesIn(text: string): string[] | undefined {
  return distinct(quotedIn(QUOTED_SERIES.exec(text)?.[0] ?? ''), 2)
}
