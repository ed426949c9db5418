import { chanceAt, hashText } from '../../fake/index.js'
import { isPlainObject, ownValue, type Values, valueAt } from '../../objects.js'
import type { Member } from '../../schema/index.js'
import type {
  Children,
  Count,
  DerivedRole,
  Lines,
  Link,
  Operand,
  OwnList,
  RelatedRecords,
  Share,
  Sum,
} from '../model/index.js'
import { linkOf, pathToHolder } from '../model/index.js'
import type { Collection } from '../store/collection.js'
import { adapt } from '../values/adapt.js'
import { numberFor, numberIn, toCents } from '../values/amounts.js'
import { objectAt } from '../values/parts.js'
import { endOf, lengthOf } from '../values/spans.js'
import { Related } from './related.js'

/** A derived value may rest on those of other records. This ends a circle of them. */
const MAX_DEPTH = 4
/** Each line has to be made, and under a large `--count` a record has as many beneath its path. */
const MAX_LINES = 200
const PERCENT = 100

/** An object with derived properties: a record, or a part of one. */
export interface Subject {
  collection: Collection
  id: string
  values: Values
  /** What a client, a fixture or a state file says of it, which is never worked out. */
  authored: Values | undefined
  /** The roles of the whole record. */
  roles: readonly DerivedRole[]
  /** Where the object is in the record. Nothing for the record itself. */
  within?: Member | undefined
  /** How many records lie between this one and the one that was asked for. */
  depth: number
}

/** Works out the derived properties of one object, each when it is first read. */
export class Calculation {
  private readonly results = new Map<string, unknown>()

  /** @param record The calculation of the whole record, for a part of one. */
  constructor(
    private readonly subject: Subject,
    private readonly record?: Calculation,
  ) {}

  static ofRecord(collection: Collection, id: string, depth = 0): Calculation {
    const values = collection.stored(id, depth > 0)
    const roles = depth < MAX_DEPTH ? collection.resource.view.derived : []
    const authored = roles.length > 0 ? collection.authored(id) : undefined
    return new Calculation({ collection, id, values, authored, roles, depth })
  }

  /** The calculation of an object in one of the record's properties. */
  ofPart(place: Pick<DerivedRole, 'within' | 'inner'>, values: Values, index: number): Calculation {
    const authored = objectAt(valueAt(this.subject.authored, pathToHolder(place)), index)
    return new Calculation({ ...this.subject, values, authored, within: place.within }, this)
  }

  /** A property's value: as somebody gave it, else as it follows, else as it was faked. */
  read({ key }: Member): unknown {
    const { values, roles, within } = this.subject
    const stored = ownValue(values, key)
    const role = roles.find((it) => it.member.key === key && it.within?.key === within?.key)
    if (!role || this.isAuthored(role.member)) return stored
    if (!this.results.has(key)) {
      // Set first, so that properties which follow from each other find an end.
      this.results.set(key, stored)
      const derived = this.derive(role)
      if (derived !== undefined) this.results.set(key, derived)
    }
    return this.results.get(key)
  }

  private isAuthored({ key }: Member): boolean {
    return ownValue(this.subject.authored, key) !== undefined
  }

  private derive(role: DerivedRole): unknown {
    const { member } = role
    const fitted = (number: number | undefined): unknown =>
      number === undefined ? undefined : numberFor(member, number)
    switch (role.kind) {
      case 'count':
        return fitted((this.record ?? this).count(role))
      case 'share':
        return fitted(this.share(member, role))
      case 'copy':
        return this.copy(member, role.sources)
      case 'product':
        return fitted(this.product(role.factors))
      case 'sum':
        return fitted(this.sum(role))
      case 'end':
        return endOf(role, this.read(role.start), this.read(role.length))
      case 'length': {
        const isEndDerived = this.subject.roles.some(({ member }) => member === role.end)
        if (isEndDerived && !this.isAuthored(role.end)) return undefined
        return lengthOf(role, this.read(role.start), this.read(role.end))
      }
    }
  }

  private operand({ member, link }: Operand): unknown {
    if (!link) return this.read(member)
    const linked = this.follow(link)
    return linked === null ? null : linked?.read(member)
  }

  /** The record that a link leads to. Null where it names none, and nothing where that is missing. */
  private follow(link: Link, item = this.valueOfLink(link)): Calculation | null | undefined {
    const { collection, depth } = this.subject
    if (item === null || item === undefined) return null
    const target = collection.of(link.target)
    const id = 'reference' in link ? target.idNamedBy(link.reference, item) : String(item)
    const isWrittenOut = isPlainObject(item) && Object.keys(item).length > 1
    if (isWrittenOut && (id === undefined || !target.isListed(id))) {
      return new Calculation({ ...this.subject, values: item, roles: [] })
    }
    const exists = id !== undefined && target.has(id)
    return exists ? Calculation.ofRecord(target, id, depth + 1) : undefined
  }

  private valueOfLink(link: Link): unknown {
    const { values, collection } = this.subject
    if ('reference' in link) return ownValue(values, link.reference.member.key)
    return collection.parentIds[link.position]
  }

  private copy(member: Member, sources: readonly Operand[]): unknown {
    const values = sources.map((source) => this.operand(source))
    const known = values.filter((value) => value !== undefined && value !== null)
    if (known.length === 0) return member.isNullable || !member.required ? null : undefined
    const value = sources.length > 1 ? known.join(' ') : known[0]
    const isDecimalAsText = typeof value === 'number' && member.shape.kind === 'string'
    return isDecimalAsText ? numberFor(member, value) : adapt(member, value)
  }

  private product(factors: readonly Operand[]): number | undefined {
    let product = 1
    for (const factor of factors) {
      const number = numberIn(this.operand(factor))
      // A line that has no quantity is for one piece.
      const isLeftOutQuantity = factors.length > 1 && factor === factors[0]
      if (number === undefined && !isLeftOutQuantity) return undefined
      product *= number ?? 1
    }
    return product
  }

  private sum({ lines, added, subtracted, rate }: Sum): number | undefined {
    const ofLines = lines ? this.sumOfLines(lines) : 0
    if (ofLines === undefined) return undefined
    const sum = ofLines + this.totalOf(added) - this.totalOf(subtracted)
    if (rate === undefined) return sum
    if (typeof rate === 'number') return toCents(sum * rate)
    const given = numberIn(this.read(rate)) ?? 0
    return toCents(sum * (given >= 1 ? given / PERCENT : given))
  }

  private sumOfLines({ children, factors }: Lines): number | undefined {
    const amounts = this.lines(children)?.map((line) => line.product(factors) ?? 0)
    return amounts?.reduce((sum, amount) => sum + amount, 0)
  }

  /** Nothing has happened yet to the children of a new record, so there the rest has them all. */
  private share({ key }: Member, { total, after, isRest }: Share): number {
    const { collection, id } = this.subject
    const left = Math.max(0, this.totalOf([total]) - this.totalOf(after))
    if (isRest) return left
    if (collection.isCreated(id)) return 0
    return Math.round(left * chanceAt(collection.generated.positionOf(id).place, hashText(key)))
  }

  private totalOf(members: readonly Member[]): number {
    return members.reduce((total, member) => total + (numberIn(this.read(member)) ?? 0), 0)
  }

  private count({ children, where }: Count): number | undefined {
    if (where) {
      const counts = (child: Calculation): boolean => child.read(where.member) === where.value
      return this.lines(children)?.filter(counts).length
    }
    if (this.isInOtherRecords(children)) return this.related(children).count()
    return this.itemsOf(children.list).length
  }

  private lines(children: Children): Calculation[] | undefined {
    if (this.isInOtherRecords(children)) {
      const related = this.related(children)
      if (related.count() > MAX_LINES) return undefined
      const depth = this.subject.depth + 1
      return related.ids().map((id) => Calculation.ofRecord(related.collection, id, depth))
    }
    const { list, envelope } = children as OwnList
    const place = { within: list, inner: envelope?.key }
    const items = valueAt(this.subject.values, pathToHolder(place)) ?? (envelope ? undefined : [])
    // An envelope that is left out says nothing about the lines.
    if (!Array.isArray(items)) return undefined
    const { references } = this.subject.collection.resource.view
    const reference = references.find(({ member }) => member === list)
    return items.flatMap((item, index) => {
      if (reference) return this.follow(linkOf(reference), item) ?? []
      return isPlainObject(item) ? this.ofPart(place, item, index) : []
    })
  }

  /** A list of other records is stored empty, unless somebody wrote it out. */
  private isInOtherRecords(children: Children): children is RelatedRecords {
    return children.via !== 'list' && this.itemsOf(children.list).length === 0
  }

  private itemsOf(list: Member | undefined): unknown[] {
    const items = list && ownValue(this.subject.values, list.key)
    return Array.isArray(items) ? items : []
  }

  private related(relation: RelatedRecords): Related {
    return new Related(this.subject.collection, this.subject.id, relation)
  }
}
