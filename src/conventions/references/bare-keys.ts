import type { Member, Shape } from '../../schema/index.js'

// Some frameworks write a foreign key under the name of its record, `provider: 3`, and show that
// record beside it as `provider_obj`.

const EXPANSION_ENDINGS = ['obj', 'object', 'detail', 'details', 'info', 'data']

function holdsKeys({ shape }: Member): boolean {
  const { kind, format, values } = shape.element ?? shape
  return values.length === 0 && (kind === 'number' || format === 'uuid')
}

/** Whether a property holds ids although its name does not say so. */
export function isBareKey(member: Member, record: Shape): boolean {
  if (!holdsKeys(member)) return false
  // A number by itself may as well be an amount, as `order` and `price` are.
  if ((member.shape.element ?? member.shape).format === 'uuid') return true
  return EXPANSION_ENDINGS.some((word) => record.find(`${member.name}_${word}`)?.shape.isComposite)
}

/** The name of the key whose record a property shows: `provider` for `provider_obj`. */
export function keyExpandedBy({ name }: Member, record: Shape): string | undefined {
  const ending = EXPANSION_ENDINGS.find((word) => name.endsWith(`_${word}`))
  const key = ending && record.find(name.slice(0, -ending.length - 1))
  return key && holdsKeys(key) ? key.name : undefined
}
