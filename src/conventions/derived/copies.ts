import { anyOf } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { isCalledId } from '../ids/names.js'

const isName = anyOf('name full_name display_name title label')

/** Where a record may have its name, likeliest first. */
const NAMES = [
  ['name'],
  ['full_name'],
  ['display_name'],
  ['first_name', 'last_name'],
  ['given_name', 'family_name'],
  ['title'],
  ['label'],
  ['username'],
]

/**
 * The properties of another record that a property repeats: a patient's `fullName`, for
 * `patientName`.
 *
 * @param role What the other record is to the one that has the property: `patient`.
 */
export function findCopied(member: Member, role: string, other: Shape): Member[] | undefined {
  const { name, shape } = member
  if (shape.isComposite || !name.startsWith(`${role}_`)) return undefined
  const rest = name.slice(role.length + 1)
  const fits = (source: Member | undefined): source is Member =>
    source?.shape.kind === shape.kind && !source.isWriteOnly && !isCalledId(source)

  const candidates = [[rest], [name], [`${rest}_url`], ...(isName(rest) ? NAMES : [])]
  for (const names of candidates) {
    const sources = names.map((it) => other.find(it))
    if (sources.every(fits)) return sources
  }
  return undefined
}
