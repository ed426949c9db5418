import { type Kind, type Subject, subjectNamed } from '../../conventions/index.js'
import { nameTest } from '../../names/index.js'
import type { Scope } from '../core/run.js'

/** What an unnamed object is, by the properties that give it away. The surest signs come first. */
const TELLTALES: readonly (readonly [Kind, (name: string) => boolean])[] = [
  ['person', nameTest('=first_name =last_name =given_name =surname')],
  ['book', nameTest('=isbn')],
  ['pet', nameTest('=breed =species')],
  ['product', nameTest('=sku =price =in_stock =stock =unit_price')],
  ['company', nameTest('=industry =employees =employee_count')],
  ['task', nameTest('=completed =done =due_date =due_at =assignee =priority')],
  ['file', nameTest('=mime_type =filename')],
  ['article', nameTest('=published_at =published =excerpt =author')],
  ['person', nameTest('=email =username =avatar =avatar_url =age =birthday =date_of_birth')],
  ['place', nameTest('=latitude =lat =street')],
]

/** What some frameworks add to a model's name: `Camp.jsonld-read_Period.Days` is a camp. */
const SERIALIZER_GROUPS = /[.-](json(ld|hal|api)|read|write)(?![a-z]).*/

/**
 * Finds an object's subject from its model's name, else from the name of what holds it, else from
 * the record around it. Only where no name tells its kind do its properties.
 */
export function subjectChooser(
  model: string | undefined,
  holder: string,
  properties: readonly string[],
): (outer: Scope) => Subject {
  const named = [subjectNamed(model?.replace(SERIALIZER_GROUPS, '') ?? ''), subjectNamed(holder)]
  const known = named.find(({ kind }) => kind !== 'thing')
  const telltale = TELLTALES.find(([, tells]) => properties.some(tells))
  const kind = telltale?.[0]
  const isPerson = telltale === TELLTALES[0]
  // An account with a first name is no company.
  if (known)
    return () => (isPerson && known.kind === 'company' ? { ...known, kind: 'person' } : known)
  const own = named.find(({ noun }) => noun)
  return ({ subject, depth }) => {
    const isTopic = depth === 0 && subject.kind !== 'thing' && !named[1]?.noun
    const found = isTopic ? subject : (own ?? subject)
    const inherits = found === subject && depth > 0
    if (isPerson && !found.noun) return subjectNamed('user')
    return kind && (found.kind === 'thing' || inherits) ? { ...found, kind } : found
  }
}
