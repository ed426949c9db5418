import { BoundedCache, cached } from '../../caching.js'
import { nameTest, plural, regularSingular, ruleFinder, snakeCase } from '../../names/index.js'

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

const subjects = new BoundedCache<string, Subject>({ maxSize: 2000 })

/** The subject of a model, a collection or a property: `PetSummary`, `pets` and `pet` are one. */
export function subjectNamed(name: string): Subject {
  return cached(subjects, name, () => readSubject(name))
}

function readSubject(name: string): Subject {
  const all = snakeCase(name).split('_').map(regularSingular)
  const words = all.filter((word) => word.length > 1 && !/^\d/.test(word) && !isFiller(word))
  const whole = all.slice(-2).join('_')
  const noun =
    /^(line|order|cart)_item$|_(request|detail)$/.test(whole) && kindOf(whole)
      ? whole
      : words.slice(-2).join('_')
  const kind = kindOf(noun) ?? 'thing'
  const many = /(series|species|news)$/.test(noun) ? noun : plural(noun || 'item')
  return { kind, noun, collection: many.replaceAll('_', '-') }
}
