import { toDotPath } from 'zod/v4/core'
import { ContractError } from '../contract/contract-error.js'
import type { Issue } from '../errors.js'
import { nearest } from '../names/nearest.js'
import { flatCase } from '../names/words.js'
import type { Values } from '../objects.js'
import { isPlainObject } from '../objects.js'
import { revive } from '../protocols/revive.js'
import type { Shape } from '../schema/shape.js'
import { problemOf } from '../schema/verify.js'
import type { Atlas } from './discovery/atlas.js'
import { wiringOf } from './discovery/links.js'
import type { Resource } from './discovery/resource.js'
import { textOf } from './records/naming.js'

type Flaw = Omit<Issue, 'in'>

/** Records by resource name: a list of them, or one object for a singleton. */
export type Fixtures = Readonly<Record<string, unknown>>

const suggestion = (name: string, known: Iterable<string>): string => {
  const near = nearest(name, known)
  return near.length ? `; the nearest are ${near.join(', ')}` : ''
}

export function resourceNamed(
  atlas: Atlas,
  name: string,
  fail: (message: string) => Error,
): Resource {
  const resource = atlas.named(name)
  if (resource) return resource
  throw fail(
    `there is no resource "${name}"${suggestion(
      name,
      atlas.all().map((it) => it.name),
    )}`,
  )
}

/** What is wrong with part of a value. What it leaves out is no flaw, since the faker fills that in. */
function flawsOf(shape: Shape, value: unknown, path: Flaw['path']): Flaw[] {
  const { element, members, schema } = shape
  if (shape.accepts(value)) return []
  if (Array.isArray(value) && element?.isComposite)
    return value.flatMap((item, at) => flawsOf(element, item, [...path, at]))
  if (isPlainObject(value) && members.size) {
    return Object.entries(value).flatMap(([key, part]) => {
      const member = members.get(key)
      if (member)
        return part === undefined && !member.required
          ? []
          : flawsOf(member.shape, part, [...path, key])
      return shape.isOpen
        ? []
        : {
            path: [...path, key],
            message: `there is no such property${suggestion(key, members.keys())}`,
          }
    })
  }
  const problem = problemOf([schema], revive(schema, value))
  return problem ? [{ path: [...path, ...problem.path.map(String)], message: problem.message }] : []
}

/** What is wrong with the values that someone gave for a record. */
export function flawsOfRecord(atlas: Atlas, resource: Resource, values: unknown): Flaw[] {
  if (!isPlainObject(values)) return [{ path: [], message: 'a record must be an object' }]
  const shapes = resource.sources().map(({ record }) => record)
  const roles = wiringOf(atlas, resource.shape, resource).links.map(({ role }) => flatCase(role))
  return Object.entries(values).flatMap(([key, value]): Flaw[] => {
    const member = shapes.map(({ members }) => members.get(key)).find(Boolean)
    if (member)
      return value === undefined && !member.required ? [] : flawsOf(member.shape, value, [key])
    // `ownerId` may stand in for an embedded `owner`.
    if (roles.includes(flatCase(key).replace(/ids?$/, ''))) return []
    return [
      {
        path: [key],
        message: `there is no such property${suggestion(key, resource.shape.members.keys())}`,
      },
    ]
  })
}

/** The records of one resource's fixtures. Fails for a bad one, by its position and property. */
export function checkRecords(
  atlas: Atlas,
  resource: Resource,
  given: unknown,
  fail: (flaw: Flaw) => Error,
): Values[] {
  const { isSingleton, key, parents } = resource
  if (!isSingleton && !Array.isArray(given))
    throw fail({ path: [], message: 'it must be a list of records' })
  const records = structuredClone([given].flat()) as Values[]
  const ids = new Set<string>()
  for (const [at, record] of records.entries()) {
    const where = isSingleton ? [] : [at]
    const [flaw] = flawsOfRecord(atlas, resource, record)
    if (flaw) throw fail({ ...flaw, path: [...where, ...flaw.path] })
    const id = key && !parents.length ? textOf(record[key.key]) : undefined
    if (id !== undefined && ids.has(id))
      throw fail({ path: [at, key?.key ?? ''], message: `an earlier record has the id ${id} too` })
    if (id !== undefined) ids.add(id)
  }
  return records
}

/** Fixtures by their resources' own names. */
export function bindFixtures(engine: { atlas: Atlas }, fixtures: Fixtures): Map<string, Values[]> {
  return new Map(
    Object.entries(fixtures).map(([name, given]) => {
      const resource = resourceNamed(engine.atlas, name, (message) => new ContractError(message))
      const fail = ({ path, message }: Flaw): Error =>
        new ContractError(`${toDotPath([name, ...path])}: ${message}`)
      return [resource.name, checkRecords(engine.atlas, resource, given, fail)]
    }),
  )
}
