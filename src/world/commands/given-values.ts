import { ownValue, type Values, valueAt, withValueAt } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import type { Member } from '../../schema/index.js'
import {
  type DerivedRole,
  type Operand,
  pathToHolder,
  type Resource,
  type Span,
} from '../model/index.js'
import { adapt } from '../values/adapt.js'
import { mapObjects, objectAt } from '../values/parts.js'

// A derived property is stored only where somebody gave its value. So whatever a stored record says
// is served as it is, and whatever it leaves out is worked out.

/** What one write knows. A new record has only `given`. */
export interface Write {
  /** What the client sent. */
  given: Values
  /** The record as it was shown. */
  before?: Values | undefined
  /** What clients or a fixture had said of it. */
  authored?: Values | undefined
}

const areSame = (one: unknown, other: unknown): boolean => encodeJson([one]) === encodeJson([other])

function sourceOf({ member, link }: Operand): Member[] {
  if (!link) return [member]
  return 'reference' in link ? [link.reference.member] : []
}

/** The record's own properties that a derived one follows from. */
function inputsOf(role: DerivedRole, authored: Values | undefined): (Member | undefined)[] {
  switch (role.kind) {
    case 'count':
      return [role.children.list]
    case 'share':
      return []
    case 'copy':
      return role.sources.flatMap(sourceOf)
    case 'product':
      return role.factors.flatMap(sourceOf)
    case 'sum': {
      const rate = typeof role.rate === 'object' ? role.rate : undefined
      return [role.lines?.children.list, ...role.added, ...role.subtracted, rate]
    }
    case 'end': {
      // An end that was given without a length stays when the start moves.
      const hasLength = ownValue(authored, role.length.key) !== undefined
      return hasLength ? [role.length, role.start] : [role.length]
    }
    case 'length':
      return [role.start, role.end]
  }
}

/** Decides, for one write, which derived properties at the top of the record are stored. */
class StoredOrDerived {
  private readonly kept = new Map<Member, boolean>()

  constructor(
    private readonly roles: readonly DerivedRole[],
    private readonly record: Values,
    private readonly write: Write,
  ) {}

  keeps(role: DerivedRole): boolean {
    if (!this.kept.has(role.member)) {
      // Set first, since an end and its length ask about each other.
      this.kept.set(role.member, true)
      this.kept.set(role.member, this.isSent(role) || this.isStillSaid(role) || this.isSource(role))
    }
    return this.kept.get(role.member) === true
  }

  /** Sending a value back as it was does not count, and neither does a new counter's zero. */
  private isSent(role: DerivedRole): boolean {
    const { given, before } = this.write
    const { key } = role.member
    const sent = ownValue(given, key)
    if (sent === undefined || adapt(role.member, sent) === undefined) return false
    const isCounter = role.kind === 'count' || role.kind === 'share'
    if (!before) return !isCounter || sent !== 0
    const isEndAlone = role.kind === 'end' && ownValue(given, role.length.key) === undefined
    return isEndAlone || this.isChanged(role.member)
  }

  /** What was said earlier holds until a write changes what it should follow from. */
  private isStillSaid(role: DerivedRole): boolean {
    const { authored } = this.write
    if (ownValue(authored, role.member.key) === undefined || this.isChanged(role.member)) {
      return false
    }
    return !inputsOf(role, authored).some((input) => input && this.isMoved(input, role))
  }

  /** A length is stored wherever the end follows from it. */
  private isSource(role: DerivedRole): boolean {
    const end = role.kind === 'length' ? this.roleOfEnd(role) : undefined
    return end !== undefined && !this.keeps(end)
  }

  private roleOfEnd({ end }: Span): DerivedRole | undefined {
    return this.roles.find(({ member }) => member === end)
  }

  private isChanged({ key }: Member): boolean {
    return !areSame(ownValue(this.record, key), ownValue(this.write.before, key))
  }

  /** Whether the write changes an input, or something that the input follows from in turn. */
  private isMoved(input: Member, asker: DerivedRole, seen = new Set([asker])): boolean {
    if (this.isChanged(input)) return true
    const role = this.roles.find(({ member }) => member === input)
    if (!role || seen.has(role) || 'start' in role) return false
    seen.add(role)
    return inputsOf(role, undefined).some((it) => it && this.isMoved(it, asker, seen))
  }
}

/** Whether a derived property of the object at an index in a part, such as a line, is stored. */
function keepsInPart(role: DerivedRole, index: number, write: Write): boolean {
  const { key } = role.member
  const partOf = (record: Values | undefined): unknown => valueAt(record, pathToHolder(role))
  const valueIn = (record: Values | undefined, at: number): unknown =>
    ownValue(objectAt(partOf(record), at), key)
  const isAuthored = (at: number): boolean => valueIn(write.authored, at) !== undefined
  const sent = valueIn(write.given, index)
  if (sent === undefined) return !Array.isArray(partOf(write.given)) && isAuthored(index)
  // The lines may have been moved about, so any of them can be the one that is sent back.
  const isSentBack = [partOf(write.before)]
    .flat()
    .some((_, at) => areSame(valueIn(write.before, at), sent) && !isAuthored(at))
  return !isSentBack
}

function without(object: Values, { key }: Member): Values {
  const { [key]: _, ...others } = object
  return others
}

/** A whole record as it is stored: without the derived values that nobody gave. */
export function withoutDerived({ view }: Resource, record: Values, write: Write): Values {
  const atTop = view.derived.filter(({ within }) => !within)
  const decision = new StoredOrDerived(atTop, record, write)
  let stored = record
  for (const role of view.derived) {
    const path = pathToHolder(role)
    if (!role.within) {
      if (!decision.keeps(role)) stored = without(stored, role.member)
    } else if (valueAt(stored, path) !== undefined) {
      const part = mapObjects(valueAt(stored, path), (object, index) =>
        keepsInPart(role, index, write) ? object : without(object, role.member),
      )
      stored = withValueAt(stored, path, part) as Values
    }
  }
  return stored
}
