import type { Kind } from '../../conventions/index.js'
import { pickAt } from '../core/place.js'
import type { Make } from '../core/run.js'
import { PRODUCT_COUNT, productOf } from './catalog.js'
import { pickForRow } from './facts.js'
import { wordsOf } from './words.js'

const PROSE_QUESTION = 0x9405e

const REMARKS = `
  Thanks, this is just what we needed.
  Looks good to me. Let's go ahead.
  Could we go over this again on Thursday?
  I have added the missing details.
  Arrived earlier than expected and works well.
  Confirmed with the customer by phone.
  Happy with the result so far.
  Please let me know if anything changes.
  We should have an update by the end of the week.
  Great work, everyone.
  One small question before we sign off.`

const PARAGRAPHS = `
  We started with a small experiment and a single question.
  The first results surprised everyone on the team.
  Most of the gain came from removing steps, not from adding them.
  Talking to five customers taught us more than a month of charts.
  Small changes, shipped often, turned out to be easier to trust.
  Not everything worked, and the failures were the most useful part.
  Here is what we would do differently next time.
  The numbers improved within two weeks and have held since.
  A short checklist now keeps the whole process on track.`

const DESCRIPTIONS: Partial<Record<Kind, string>> = {
  article: PARAGRAPHS,
  comment: REMARKS,
  book: `
    Three generations of one family, and the secret that binds them.
    A cartographer returns to the town that she left off every map.
    Two strangers, one night train and a letter that was never sent.
    A quiet, funny story about starting over at sixty.
    The true account of an expedition that should not have survived.`,
  company: `
    Tools that help small teams do their best work.
    A family business serving customers in twelve countries.
    We design, build and support products that last.
    Independent since 2009, with offices in three cities.
    Reliable service for growing businesses.`,
  event: `
    An hour of short talks, with time for questions.
    We review the last quarter and agree on the next one.
    A hands-on session. Bring a laptop.
    Meet the team and see what is coming next.
    Open to everyone. Lunch is provided.`,
  payment: `
    Monthly subscription | Annual plan renewal | Online order | Additional seats | Consulting, second quarter
    Gift card | Usage above the plan | Setup fee`,
  person: `
    Product designer who loves maps and long walks.
    Building useful things for the web since 2012.
    Coffee first, then spreadsheets.
    Engineer by day, amateur baker on weekends.
    Helping teams ship sooner and worry less.
    Runner, reader and occasional public speaker.`,
  pet: `
    Friendly, house-trained and good with children.
    Shy at first, then never leaves your side.
    Loves long walks and longer naps.
    Playful and curious. Up to date on all vaccinations.
    Calm, gentle and happiest in a sunny spot.`,
  project: `
    A fast, accessible front end for our customers.
    Shared components and tools for the product teams.
    Keeps orders, stock and invoices in sync.
    Reports and dashboards for the operations team.
    A small service with a well-documented API.
    Everything needed to build, test and release.`,
  task: `
    Several customers reported this after the last release.
    It works on desktop, but not on small screens.
    Agree on the wording with the design team first.
    This blocks the next release, so it goes first.
    Steps to reproduce are in the linked support thread.
    Keep the current behavior behind a flag for one week.`,
}

/** `%` stands for the record's noun. */
const GENERAL = `
  The % for day-to-day operations.
  Main % for the European region.
  Shared % for the support team.
  Standard % for new customers.
  Temporary % for the spring campaign.
  This % is reviewed every quarter.
  Replaces last year's %.
  The % requested by the finance team.`

export const hasDescriptions = (kind: Kind): boolean =>
  kind === 'product' || kind === 'work' || kind in DESCRIPTIONS

const descriptionsOf = (kind: Kind): readonly string[] =>
  wordsOf(DESCRIPTIONS[kind === 'work' ? 'book' : kind] ?? GENERAL)

/** How many different descriptions the records of a kind can have. */
export function descriptionCountOf(kind: Kind): number {
  if (kind === 'product') return PRODUCT_COUNT
  return descriptionsOf(kind).length
}

export const descriptionOf: Make<string> = (_place, scope) => {
  const { kind, noun } = scope.subject
  if (kind === 'product') return productOf(scope).description
  const sentence = pickForRow(scope, PROSE_QUESTION, descriptionsOf(kind))
  return sentence.replace('%', noun.replaceAll('_', ' ') || 'entry')
}

export const remarkOf = (place: number): string => pickAt(place, wordsOf(REMARKS))

export const isRemark = (text: string): boolean => wordsOf(REMARKS).includes(text)

export const bodyOf: Make<string> = (place, scope) => {
  const { kind } = scope.subject
  if (kind !== 'article')
    return kind !== 'comment' && DESCRIPTIONS[kind] ? descriptionOf(place, scope) : remarkOf(place)
  const paragraphs = wordsOf(PARAGRAPHS)
  const start = paragraphs.indexOf(descriptionOf(place, scope))
  return [...paragraphs, ...paragraphs].slice(start, start + 3).join(' ')
}
