import type { Operation } from '../../contract/index.js'
import { type Argument, argumentOf } from '../../conventions/index.js'
import { didYouMean, flatCase, isNearMiss } from '../../names/index.js'
import { isPlainObject, type Values } from '../../objects.js'
import type { Member, Shape } from '../../schema/index.js'
import type { Model, Resource } from '../model/index.js'

/** The part of a model in which a resource is looked up. */
export type Resources = Pick<Model, 'resourceNamed' | 'resources'>

/** A mistake in the `world` or `values` option. */
export class CorrectionError extends RangeError {
  override readonly name = 'CorrectionError'
}

/** A key as it is written in TypeScript: bare where it can be. */
export function asKey(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : asText(key)
}

export function asText(text: string): string {
  return /['\\\p{Cc}]/u.test(text) ? JSON.stringify(text) : `'${text}'`
}

const MOST_NAMES_LISTED = 16

/** The nearest name to `gte` is `like`, which would mislead. So a few names are all listed. */
function adviceAbout(wrong: string, names: readonly string[]): string {
  const isClose = (name: string): boolean => {
    const [one, other] = [flatCase(wrong), flatCase(name)]
    return isNearMiss(one, other) || one.includes(other) || other.includes(one)
  }
  const isListed = names.length > 1 && names.length <= MOST_NAMES_LISTED && !names.some(isClose)
  return isListed ? ` Use one of: ${names.join(', ')}.` : didYouMean(wrong, names)
}

/** A place within the options, such as `world.resources.pets.id`, and the checks of what is there. */
export class Location {
  constructor(private readonly path: string) {}

  at(key: string): Location {
    const step = asKey(key) === key ? `.${key}` : `[${asText(key)}]`
    return new Location(this.path + step)
  }

  error(problem: string): CorrectionError {
    return new CorrectionError(`${this.path}: ${problem}`)
  }

  /** @param kind What the name should have been, such as `property of pets`. */
  unknownName(name: unknown, kind: string, known: Iterable<string>): CorrectionError {
    const advice = adviceAbout(String(name), [...known])
    return this.error(`${JSON.stringify(name)} is no ${kind}.${advice}`)
  }

  /** @param keys Default: any. */
  object(given: unknown, keys?: readonly string[]): Values {
    if (!isPlainObject(given)) throw this.error(`${JSON.stringify(given)} must be an object.`)
    const wrong = keys && Object.keys(given).find((key) => !keys.includes(key))
    if (keys && wrong !== undefined) throw this.unknownName(wrong, 'key here', keys)
    return given
  }

  /** The entries of an object that may be left out. */
  entries<Value>(given: Readonly<Record<string, Value>> | undefined): [string, Value][] {
    if (given === undefined) return []
    this.object(given)
    return Object.entries(given).filter(([, value]) => value !== undefined)
  }

  text(given: unknown): string {
    if (typeof given === 'string' && given) return given
    throw this.error(`${JSON.stringify(given)} must be a name.`)
  }

  wholeNumber(given: unknown, max: number): number {
    if (typeof given === 'number' && Number.isInteger(given) && given >= 0 && given <= max) {
      return given
    }
    throw this.error(`${JSON.stringify(given)} must be a whole number from 0 to ${max}.`)
  }

  oneOf<Name extends string>(given: unknown, kind: string, names: readonly Name[]): Name {
    if (names.includes(given as Name)) return given as Name
    throw this.unknownName(given, kind, names)
  }

  /** The one of an operation's arguments that has this name. */
  argument(known: readonly Argument[], name: unknown, { key }: Operation): Argument {
    const found = known.find((it) => it.name === name)
    if (found) return argumentOf(found)
    throw this.unknownName(name, `parameter of ${key}`, new Set(known.map((it) => it.name)))
  }

  resource(model: Resources, name: unknown): Resource {
    const found = model.resourceNamed(this.text(name))
    if (found) return found
    const names = model.resources().map((it) => it.name)
    throw this.unknownName(name, 'resource', names)
  }

  /** A value that a property can have. */
  value(member: Member, given: unknown): unknown {
    if (member.accepts(given)) return given
    throw this.unknownName(given, `value of ${member.key}`, member.shape.values.map(String))
  }

  /** @param owner What has that shape, for the message. */
  property(shape: Shape, key: unknown, owner: string): Member {
    const member = shape.members.get(key as string)
    if (member) return member
    throw this.unknownName(key, `property of ${owner}`, shape.members.keys())
  }

  /** The properties along a path such as `address.city`. */
  properties(shape: Shape, path: unknown, owner: string): [Member, ...Member[]] {
    const written = this.text(path)
    const [first, ...rest] = shape.members.has(written) ? [written] : written.split('.')
    let last = this.property(shape, first, owner)
    const members: [Member, ...Member[]] = [last]
    for (const key of rest) {
      last = this.property(last.shape.element ?? last.shape, key, last.key)
      members.push(last)
    }
    return members
  }
}

/** The keys of a type as a list. The compiler sees to it that none is missing. */
export const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] =>
  Object.keys(table) as Key[]
