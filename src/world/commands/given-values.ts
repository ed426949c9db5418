import { ownValue, setOwn, type Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import type { Member } from '../../schema/index.js'
import type { DerivedRole, Operand, Resource, Span } from '../model/index.js'
import { adapt } from '../values/adapt.js'
import { mapObjects, objectAt, objectsWithin } from '../values/parts.js'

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
class Verdicts {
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
    if (!before) return role.kind !== 'count' || sent !== 0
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
function keepsInPart(
  { member: { key } }: DerivedRole,
  part: Member,
  index: number,
  write: Write,
): boolean {
  const objectIn = (record: Values | undefined, at: number): Values | undefined =>
    objectAt(ownValue(record, part.key), at)
  const isAuthored = (at: number): boolean =>
    ownValue(objectIn(write.authored, at), key) !== undefined
  const sent = ownValue(objectIn(write.given, index), key)
  if (sent === undefined) return !Array.isArray(write.given[part.key]) && isAuthored(index)
  // The lines may have been moved about, so any of them can be the one that is sent back.
  const isSentBack = objectsWithin(write.before, [part]).some(
    (shown, at) => areSame(shown[key], sent) && !isAuthored(at),
  )
  return !isSentBack
}

function without(object: Values, { key }: Member): Values {
  const { [key]: _, ...others } = object
  return others
}

/** A whole record as it is stored: without the derived values that nobody gave. */
export function withoutDerived({ view }: Resource, record: Values, write: Write): Values {
  const atTop = view.derived.filter(({ within }) => !within)
  const verdicts = new Verdicts(atTop, record, write)
  let stored = record
  for (const role of view.derived) {
    const { member, within } = role
    if (!within) {
      if (!verdicts.keeps(role)) stored = without(stored, member)
    } else if (ownValue(stored, within.key) !== undefined) {
      const part = mapObjects(stored[within.key], (object, index) =>
        keepsInPart(role, within, index, write) ? object : without(object, member),
      )
      stored = { ...stored }
      setOwn(stored, within.key, part)
    }
  }
  return stored
}
