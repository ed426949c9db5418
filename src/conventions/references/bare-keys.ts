import { anyOf, singular } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'

// Some frameworks write a foreign key under the name of its record, `provider: 3`, and show that
// record beside it as `provider_obj`.

const EXPANSION_ENDINGS = ['obj', 'object', 'detail', 'details', 'info', 'data']

const BEYOND_32_BITS = 2 ** 32
const LARGEST_IN_32_BITS = 2 ** 31 - 1

function holdsKeys({ shape }: Member): boolean {
  const { kind, isUuid, values } = shape.element ?? shape
  return values.length === 0 && (kind === 'number' || isUuid)
}

/** These are numbers in their own right, even where a resource has the same name. */
const isAmount = anyOf(
  `order price rating rate level position rank score version revision priority status state type
  code year month day page size stock balance discount tax fee budget credit limit quota port step
  line amount weight cost time value number`,
)

function saysAmount(name: string): boolean {
  return /^(min|max|total|num)_/.test(name) || isAmount(name.replace(/^.+_(?!type$)/, ''))
}

/** A whole number without bounds, under a noun. `comments: 3` is a count, and `tags: [3]` is not. */
function looksLikeKey({ name, shape }: Member): boolean {
  const number = shape.element ?? shape
  const isSignedWhole = number.accepts(-1) && !number.accepts(0.5)
  // A list holds no count, so there the bounds of a 32-bit integer do not speak against keys.
  if (shape.element) return isSignedWhole && number.accepts(LARGEST_IN_32_BITS)
  const isFree = isSignedWhole && number.accepts(BEYOND_32_BITS)
  return isFree && singular(name) === name && !saysAmount(name)
}

/** Whether a property holds ids although its name does not say so. */
export function isBareKey(member: Member, record: Shape): boolean {
  if (!holdsKeys(member)) return false
  if ((member.shape.element ?? member.shape).isUuid || looksLikeKey(member)) return true
  return EXPANSION_ENDINGS.some((word) => record.find(`${member.name}_${word}`)?.shape.isComposite)
}

/** The name of the key whose record a property shows: `provider` for `provider_obj`. */
export function keyExpandedBy({ name }: Member, record: Shape): string | undefined {
  const ending = EXPANSION_ENDINGS.find((word) => name.endsWith(`_${word}`))
  const key = ending && record.find(name.slice(0, -ending.length - 1))
  return key && holdsKeys(key) ? key.name : undefined
}
