import {
  argumentOf,
  EARNING_NOUNS,
  findAmount,
  findFilter,
  findOwnMoment,
  flagValueOf,
  isEarningWord,
  isMoneyWord,
  isOverviewWord,
  isPlainValue,
  type MeasureName,
  type Parameter,
  readMeasureName,
  synonymsOfState,
  withoutFillers,
} from '../../../conventions/index.js'
import { flatCase, nounOf, wordsIn } from '../../../names/index.js'
import type { Member, Shape } from '../../../schema/index.js'
import {
  createdAtOf,
  type FilterArgument,
  type Measure,
  type Resource,
  type Tally,
  type View,
} from '../../model/index.js'

/** What the figures of one overview can be about. */
export interface Surroundings {
  /** The records that go by a noun, if the overview can reach them. */
  find(noun: string): Pick<Tally, 'resource' | 'within'> | undefined
  /** The parameters that may filter them. */
  parameters: readonly Parameter[]
  viewOf(resource: Resource, shape: Shape): View
}

export function tallyOf(
  { parameters }: Surroundings,
  found: Pick<Tally, 'resource' | 'within'>,
): Tally {
  const { resource } = found
  const filters = parameters.flatMap((parameter): FilterArgument[] => {
    const filter = findFilter(resource.shape, parameter.plainName)
    return filter ? [{ ...argumentOf(parameter), filter }] : []
  })
  const moment = createdAtOf(resource) ?? findOwnMoment(resource.shape)
  return { ...found, where: [], period: undefined, moment, filters }
}

/** The records that some of these words name, and the words that are left. The longest name wins. */
export function recordsAmong(
  around: Surroundings,
  words: readonly string[],
): { tally: Tally; rest: string[] } | undefined {
  for (let length = words.length; length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const name = words.slice(start, start + length).join('_')
      const found = isOverviewWord(name) ? undefined : around.find(nounOf(name))
      if (found) return { tally: tallyOf(around, found), rest: words.toSpliced(start, length) }
    }
  }
  return undefined
}

/** The values that a property can have, where those are known. */
function valuesOf({ knownValues }: Resource, member: Member): readonly unknown[] {
  if (member.shape.kind === 'boolean') return [true, false]
  const known = knownValues.find(({ path }) => path.join() === member.key)
  return member.shape.values.length > 0 ? member.shape.values : (known?.values ?? [])
}

type Condition = Tally['where'][number]

/** `pending` is a status, and `highpriority` a value with its property. */
function valueNamed(resource: Resource, name: string): Condition | undefined {
  for (const member of resource.shape.members.values()) {
    if (member.shape.kind === 'boolean') continue
    const key = flatCase(member.key)
    const value = valuesOf(resource, member).find((it) => {
      const text = withoutFillers(String(it))
      return [text, `${text}s`, text + key, key + text].includes(name)
    })
    if (value !== undefined) return { member, value }
  }
  return undefined
}

/** `active` is a flag, and `unread` the opposite of one. */
function flagNamed({ shape }: Resource, name: string): Condition | undefined {
  const flags = [...shape.members.values()].filter((it) => it.shape.kind === 'boolean')
  const own = flags.find(({ key }) => withoutFillers(key) === name)
  if (own) return { member: own, value: true }
  const meant = flagValueOf(name, shape)
  const member = meant && shape.members.get(meant.flag)
  return member && { member, value: meant.isSet }
}

function conditionNamed(resource: Resource, words: readonly string[]): Condition | undefined {
  const name = words.join('')
  const conditions = [name, ...synonymsOfState(name)].map(
    (it) => valueNamed(resource, it) ?? flagNamed(resource, it),
  )
  return conditions.find(Boolean)
}

function propertyNamed({ shape, noun }: Resource, words: readonly string[]): Member | undefined {
  const name = words.join('_')
  const own = [name, nounOf(name), `${nounOf(name)}_count`, `${name}_count`].map((it) =>
    shape.find(it),
  )
  const number = own.find((it) => it?.shape.kind === 'number')
  return number ?? (words.length === 1 && isMoneyWord(name) ? findAmount(shape, noun) : undefined)
}

/** @param isNamed Whether the name itself has the records' noun, and so is surely about them. */
function measureOf(records: Tally, name: MeasureName, isNamed: boolean): Measure | undefined {
  const { resource } = records
  const { of, words } = name
  // `new` may be a status.
  const newness = name.period === 'asked' ? conditionNamed(resource, ['new']) : undefined
  const period = newness ? undefined : name.period
  const tally = { ...records, period, where: newness ? [newness] : records.where }
  const some = isNamed && of === 'count' ? ({ ...records, of: 'part' } as const) : undefined
  if (period && !tally.moment) return words.some(isMoneyWord) ? undefined : some
  if (words.length === 0) return of === 'average' ? undefined : { ...tally, of }

  const condition = conditionNamed(resource, words)
  if (condition && of !== 'average') return { ...tally, where: [...tally.where, condition], of }
  if (of === 'percentage') return undefined
  // `paidAmount` has a condition before its property.
  for (let cut = 0; cut < words.length; cut++) {
    const property = propertyNamed(resource, words.slice(cut))
    const before = cut > 0 ? conditionNamed(resource, words.slice(0, cut)) : undefined
    if (!property || (cut > 0 && !before)) continue
    const where = before ? [...tally.where, before] : tally.where
    return { ...tally, where, of: of === 'average' ? of : 'sum', property }
  }
  // `lowStockProducts` are some of the products.
  const isAdjective = (word: string): boolean => nounOf(word) === word && !isMoneyWord(word)
  return words.every(isAdjective) ? some : undefined
}

function earningRecords(around: Surroundings): Tally | undefined {
  for (const noun of EARNING_NOUNS) {
    const found = around.find(noun)
    if (found && findAmount(found.resource.shape, noun)) return tallyOf(around, found)
  }
  return undefined
}

/** The records that the name of an object or a list is about: `orders`, `userStats`, `revenue`. */
export function tallyNamed(around: Surroundings, name: string): Tally | undefined {
  const words = wordsIn(name)
  const named = recordsAmong(around, words)
  if (named) return named.tally
  return words.some(isEarningWord) ? earningRecords(around) : undefined
}

/**
 * What a number measures, by its name.
 *
 * @param context The records that the object around it is about.
 */
export function findMeasure(
  around: Surroundings,
  text: string,
  context: Tally | undefined,
): Measure | undefined {
  const name = readMeasureName(isPlainValue(text) ? 'count' : text)
  if (!name) return undefined
  const named = recordsAmong(around, name.words)
  // `totalSales` is money, unless it says that it counts.
  const isMoney = named?.rest.length === 0 && name.words.some(isEarningWord) && !name.saysCount
  const rest = isMoney ? name.words : (named?.rest ?? name.words)
  const isLast = named !== undefined && name.words.at(-1) !== named.rest.at(-1)
  const earning = name.words.some(isEarningWord) ? earningRecords(around) : undefined
  return (
    (named && measureOf(named.tally, { ...name, words: rest }, isLast)) ??
    (context && measureOf(context, name, false)) ??
    (earning && measureOf(earning, name, false))
  )
}
