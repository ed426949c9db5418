import type { Scope } from '../run.js'
import { nameTest, ruleFinder } from './rules.js'
import { plural, singular, snakeCase } from './words.js'

export type Kind =
  | 'article'
  | 'book'
  | 'branch'
  | 'category'
  | 'city'
  | 'comment'
  | 'company'
  | 'country'
  | 'error'
  | 'event'
  | 'file'
  | 'license'
  | 'payment'
  | 'person'
  | 'pet'
  | 'place'
  | 'plan'
  | 'product'
  | 'project'
  | 'role'
  | 'system'
  | 'tag'
  | 'task'
  | 'team'
  | 'thing'
  | 'work'

/** What a record is about. It decides whether a `name` is a person's or a product's. */
export interface Subject {
  readonly kind: Kind
  /** In snake_case, or empty where nothing names it. */
  readonly noun: string
  /** The noun as a path segment, such as `line-items`. */
  readonly collection: string
}

export const kindOf = ruleFinder<Kind>([
  ['error exception fault failure problem_detail error_detail', 'error'],
  [
    `user person customer author owner member employee contact profile student teacher patient doctor guest friend
     follower assignee reviewer creator sender recipient actor admin manager driver passenger player artist committer
     collaborator contributor subscriber attendee candidate buyer holder cardholder individual staff me by lead
     developer director writer participant speaker instructor reporter requester billing_detail shipping`,
    'person',
  ],
  [
    'company organization organisation org business vendor supplier merchant brand manufacturer tenant',
    'company',
  ],
  [
    'publisher employer partner store shop seller bank client workspace enterprise account',
    'company',
  ],
  ['product sku variant line_item order_item cart_item listing merchandise', 'product'],
  ['pet dog cat animal', 'pet'],
  ['article post blog story news note document tutorial lesson course discussion', 'article'],
  ['task todo issue ticket bug pull_request merge_request commit', 'task'],
  ['project repository repo app application package service module library', 'project'],
  ['category genre collection section', 'category'],
  ['tag label topic keyword', 'tag'],
  ['comment review reply message feedback chat notification', 'comment'],
  ['address location place venue warehouse office hotel restaurant station', 'place'],
  ['city town destination', 'city'],
  ['country', 'country'],
  ['file attachment upload asset image photo artifact', 'file'],
  ['event meeting appointment conference webinar', 'event'],
  ['team group department channel room', 'team'],
  ['role permission', 'role'],
  ['plan subscription tier price', 'plan'],
  ['payment charge invoice refund order transaction transfer payout payment_intent', 'payment'],
  ['book', 'book'],
  ['movie film album song track playlist episode series show video podcast game', 'work'],
  ['branch ref', 'branch'],
  ['license licence', 'license'],
  [
    'server cluster instance node bucket database queue host container volume network runner function',
    'system',
  ],
])

/** Words that wrap a model's name without saying what it is. */
const isFiller = nameTest(
  `=data =item =result =record =value =entry =row =edge =node =content =payload =body =response =request =list =page
   =paged =paginated =dto =model =schema =object =info =detail =summary =full =simple =minimal =nullable =new =create
   =search =out =in =link =self =update =get =input =output =base =api =resource =attribute =property =view =public =private =v1 =v2 =v3 =children`,
)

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

const MAX_SUBJECTS = 2000
const subjects = new Map<string, Subject>()

/** The subject of a model, a collection or a property: `PetSummary`, `pets` and `pet` are one. */
export function subjectNamed(name: string): Subject {
  const known = subjects.get(name)
  if (known) return known
  if (subjects.size >= MAX_SUBJECTS) subjects.clear()
  const subject = readSubject(name)
  subjects.set(name, subject)
  return subject
}

function readSubject(name: string): Subject {
  const all = snakeCase(name).split('_').map(singular)
  const words = all.filter((word) => word.length > 1 && !/^\d/.test(word) && !isFiller(word))
  const whole = all.slice(-2).join('_')
  const noun =
    /^(line|order|cart)_item$|_(request|detail)$/.test(whole) && kindOf(whole)
      ? whole
      : words.slice(-2).join('_')
  const kind = kindOf(noun) ?? 'thing'
  return { kind, noun, collection: plural(noun || 'item').replaceAll('_', '-') }
}

/**
 * Finds an object's subject from its model's name, else from the name of what holds it, else from the record around
 * it. Only where no name tells its kind do its properties.
 */
export function subjectChooser(
  model: string | undefined,
  holder: string,
  properties: readonly string[],
): (outer: Scope) => Subject {
  const named = [subjectNamed(model ?? ''), subjectNamed(holder)]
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
