import { lazy } from '../../caching.js'
import { roleFinder, singular } from '../../names/index.js'
import { LAST_WORDS, TRANSLATIONS } from '../words/spellings.js'

const translator = lazy(() => roleFinder(TRANSLATIONS))
const gluedWord = lazy(
  () => new RegExp(`(?<=[a-z]{2})(${LAST_WORDS.trim().replace(/\s+/g, '|')})$`),
)

/** Last words that only qualify the one before: `host_2`, `version_added`, `balance_in_euros`. */
const QUALIFIER =
  /_?\d+$|_(in|of|for|by|with|without|at|as|on|to|from)_.*$|_([a-z]{1,2}|v\d|\w{2,}ed|str|string|raw|utc|local|iso|list|value|info|left|right|top|bottom|long|short|full|old|new|min|max|primary|secondary|one|two|small|medium|large|net|gross)$/

/** First words that say what a value is, whatever follows: `color_border`. */
const LEADING_KIND =
  /^(colou?r|url|link|date|amount|price|version|code|name|description|image|currency)(?=_)/

/** Words that say so from the middle of a name too: `site_date_last_visit`. */
const INNER_KIND = /(?<=_)(date|percent|count|url|email|phone)(?=_)/

function inEnglish(name: string): string[] {
  const translate = translator()
  const whole = translate(name)
  if (whole) return [whole]
  const words = name.split('_')
  const translated = words.map((word) => translate(word) ?? word)
  if (translated.every((word, index) => word === words[index])) return []
  // Romance languages put the main word first: `fecha_nacimiento` is a date.
  const meant = translated.filter((word) => !/^(de|du|del|da|di)$/.test(word))
  return [meant.toReversed().join('_'), meant.join('_')]
}

/** What else a name that no rule knows may mean, likeliest first. */
export function otherNamesFor(name: string): string[] {
  const unqualified = name.replace(QUALIFIER, '')
  const bare = unqualified.replace(QUALIFIER, '')
  const names = [
    ...inEnglish(name),
    unqualified,
    singular(name),
    bare,
    bare.replace(gluedWord(), '_$1'),
    LEADING_KIND.exec(name.replace(/\d/g, ''))?.[0] ?? '',
    INNER_KIND.exec(name)?.[0] ?? '',
  ]
  return [...new Set(names)].filter((other) => other !== '' && other !== name)
}
