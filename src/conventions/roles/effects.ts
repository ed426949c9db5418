import type { Member, Shape } from '../../schema/index.js'
import { isStatusName } from './statuses.js'

/** What an action such as `cancel` does to one property. */
export type Effect =
  | { kind: 'set'; member: Member; value: unknown }
  /** Sets it to the moment of the action. */
  | { kind: 'stamp'; member: Member }

/** `unlock` is `un` and `lock`. A last `e` or `y` is cut, so that `clos` is in `closed`. */
const VERB = /^(un|re(?=open))?(.{3,}?)[ey]?$/

/** A test for the names that are made of a verb: `cancelled`, `is_cancelled`, `cancelled_at`. */
function participleTest(stem: string): (name: string) => boolean {
  const pattern = new RegExp(`^(is_)?${stem.replace(/\W/g, '.')}.?(e|e?d)?(_at|_on)?$`)
  return (name) => pattern.test(name.toLowerCase())
}

/** What a verb does to a record: it sets the status, the flag and the moment named after it. */
export function findEffects(verb: string, record: Shape): Effect[] {
  const [, prefix, stem] = VERB.exec(verb.toLowerCase()) ?? []
  if (!stem) return []
  const isNamedAfterVerb = participleTest(stem)
  const isUndoing = prefix === 'un'

  return [...record.members.values()].flatMap((member): Effect[] => {
    const { name } = member
    if (isStatusName(name) && !isUndoing) {
      const status = member.shape.values.find((value) => isNamedAfterVerb(String(value)))
      if (status !== undefined) return [{ kind: 'set', member, value: status }]
    }
    if (!isNamedAfterVerb(name)) return []
    if (member.shape.kind === 'boolean') return [{ kind: 'set', member, value: !isUndoing }]
    return /_(at|on)$/.test(name) && !prefix ? [{ kind: 'stamp', member }] : []
  })
}

/** The flag by which the answer to a deletion says that the record is gone. */
export function findDeletedFlag(record: Shape): Member | undefined {
  const flag = record.members.get('deleted')
  return flag?.accepts(true) ? flag : undefined
}
