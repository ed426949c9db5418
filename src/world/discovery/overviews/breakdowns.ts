import {
  findAmount,
  findRowLabel,
  isPlainLabel,
  isPlainValue,
  readGrouping,
  readRanking,
  withoutId,
} from '../../../conventions/index.js'
import { nounOf, wordsIn } from '../../../names/index.js'
import type { Member } from '../../../schema/index.js'
import type { Cell, Figure, Measure, Reference, Resource, Tally } from '../../model/index.js'
import { findMeasure, recordsAmong, type Surroundings, tallyNamed, tallyOf } from './measures.js'
import { ANY_NUMBER, isMap, isNumber, itemOf, type Place } from './series.js'

/** Records, and the property that sorts them into rows. */
export interface Grouping {
  tally: Tally
  by: Member
  reference: Reference | undefined
  /** What a row's number is, where its own name does not say. */
  measure: Measure
}

export function referenceIn({ view }: Resource, member: Member): Reference | undefined {
  return view.references.find((it) => it.member === member)
}

function groupNamed(resource: Resource, name: string): Member | undefined {
  const noun = nounOf(withoutId(name).replace(/_name$/, ''))
  const reference = resource.view.references.find(({ role }) => role === noun)
  const member = reference?.member ?? resource.shape.find(noun) ?? resource.shape.find(name)
  const isGroup = member && (reference || (member.shape.element ?? member.shape).kind !== 'object')
  return isGroup && member !== resource.id.property && !member.shape.isMoment ? member : undefined
}

/** By the name of a list, as in `ordersByStatus`, else by the keys of its rows. */
export function findGrouping(around: Surroundings, place: Place): Grouping | undefined {
  const said = readGrouping(place.name)
  const subject = said?.subject ?? place.name
  const tally = tallyNamed(around, subject) ?? place.context
  if (!tally) return undefined
  const unsaid = recordsAmong(around, wordsIn(said?.group ?? place.name))?.rest.join('_')
  const keys = [...(place.shape.element?.members.values() ?? [])]
    .filter(
      (member) => !isPlainLabel(member.name) && (!isNumber(member) || /_id$/.test(member.name)),
    )
    .map(({ name }) => name)
  const names = [said?.group, unsaid, ...keys].flatMap((name) => name || [])
  const by = names.map((name) => groupNamed(tally.resource, name)).find(Boolean)
  if (!by) return undefined
  const named = findMeasure(around, subject, tally)
  const isOwn = named?.resource === tally.resource && named.of !== 'part'
  const measure: Measure = isOwn ? named : { ...tally, of: 'count' }
  return { tally, by, reference: referenceIn(tally.resource, by), measure }
}

/** A row may show a referred record by its id, by its name, or by both. */
function labelCell({ by, reference }: Grouping, member: Member): Cell | undefined {
  const role = reference?.role ?? by.name
  const own = member.name.replace(new RegExp(`^${role}_`, 'u'), '')
  const isLabel = member.name === role || member.name === by.name || isPlainLabel(own)
  if (member.shape.isComposite) return undefined
  if (!reference) return isLabel && !isNumber(member) ? { member, holds: 'label' } : undefined
  const { shape, id } = reference.target
  const name = findRowLabel(shape)
  const isId = own === 'id' || (isLabel && isNumber(member))
  if (!isId && !isLabel) return undefined
  const shows = isId ? id.property : (name ?? id.property)
  return shows && { member, holds: 'label', shows }
}

function measureCell(
  around: Surroundings,
  grouping: Grouping,
  member: Member,
  hasCount: boolean,
): Cell | undefined {
  const { tally } = grouping
  const { shape, noun } = tally.resource
  // Beside a `count`, a `total` is what the records come to.
  const property = hasCount && member.name === 'total' ? findAmount(shape, noun) : undefined
  if (property) return { member, holds: 'measure', measure: { ...tally, of: 'sum', property } }
  const isPlain = isPlainValue(member.name) || member.name === 'total'
  const measure = isPlain ? grouping.measure : findMeasure(around, member.name, tally)
  const isOwn = measure?.resource === tally.resource && measure.of !== 'part'
  return isOwn ? { member, holds: 'measure', measure } : undefined
}

/** A list of rows, a map from each value to its number, or one of a chart's two lists. */
export function breakdownAt(
  around: Surroundings,
  place: Place,
  grouping: Grouping,
): Figure | undefined {
  const { shape, path } = place
  const { tally, by, reference, measure } = grouping
  const figure = { kind: 'breakdown', path, tally, by, reference } as const
  if (isMap(shape)) {
    return {
      ...figure,
      table: { form: 'map', cells: [{ member: ANY_NUMBER, holds: 'measure', measure }] },
    }
  }
  if (shape.element?.kind !== 'object') {
    const member = itemOf(shape.element?.kind === 'number' ? 'value' : 'label', shape)
    const cell = isNumber(member)
      ? ({ member, holds: 'measure', measure } as const)
      : labelCell(grouping, member)
    return cell && { ...figure, table: { form: 'list', cells: [cell] } }
  }
  const members = [...shape.element.members.values()]
  const hasCount = members.some(({ name }) => name.endsWith('count'))
  const cells = members
    .flatMap((member) => {
      const label = labelCell(grouping, member)
      return label ?? (isNumber(member) && measureCell(around, grouping, member, hasCount)) ?? []
    })
    .filter((cell) => cell !== false)
  const holds = new Set(cells.map((cell) => cell.holds))
  return holds.size === 2 ? { ...figure, table: { form: 'objects', cells } } : undefined
}

const TOP_COUNT = 5

/** `topCustomers: [{ name, orderCount }]` are the largest rows of the orders by customer. */
export function rankingAt(around: Surroundings, place: Place): Figure | undefined {
  const things = readRanking(place.name)
  const ranked = things && around.find(nounOf(things))?.resource
  if (!ranked) return undefined
  const numbers = [...(place.shape.element?.members.values() ?? [])].filter(isNumber)
  for (const { name } of numbers) {
    const measure = findMeasure(around, name, undefined)
    const reference = measure?.resource.view.references.find(
      (it) => it.target === ranked && !it.isList,
    )
    if (!measure || !reference) continue
    const tally = tallyOf(around, { resource: measure.resource, within: measure.within })
    const grouping = { tally, by: reference.member, reference, measure }
    const figure = breakdownAt(around, place, grouping)
    const top = Math.min(TOP_COUNT, place.shape.maxLength)
    if (figure?.kind === 'breakdown') return { ...figure, top }
  }
  return undefined
}
