import { cached } from '../../caching.js'
import type { Member, Shape } from '../../schema/index.js'
import { findFieldMap } from './field-map.js'
import type { ErrorLayout, ObjectLayout, PlaceLayout, PlaceStyle, RequestPart } from './layout.js'
import { describesError, errorRoleOf } from './vocabulary.js'

/** Enough for `error.details[].fieldViolations[].field`. It also ends a recursive schema. */
const MAX_DEPTH = 6

/** Where an object has a `pointer` too, each of these stands for some parts of a request. */
const PARTS_BY_NAME = new Map<string, RequestPart[]>([
  ['pointer', ['body']],
  ['parameter', ['query', 'path']],
  ['header', ['header', 'cookie']],
])

const hasRole = (owner: Shape, role: ReturnType<typeof errorRoleOf>): boolean =>
  [...owner.members.keys()].some((key) => errorRoleOf(key) === role)

function placeStyleOf({ key, shape }: Member, owner: Shape): PlaceStyle | undefined {
  const role = errorRoleOf(key)
  if (shape.kind === 'array') return role === 'location' ? 'keys with part' : 'keys'
  if (shape.kind !== 'string') return undefined
  if (role === 'pointer') return 'pointer'
  if (role !== 'location') return 'dotted'
  return hasRole(owner, 'field') ? 'part' : 'dotted with part'
}

function findPlace(member: Member, owner: Shape): PlaceLayout | undefined {
  const style = placeStyleOf(member, owner)
  const isOneOfSeveral = owner.find('pointer') && (owner.find('parameter') ?? owner.find('header'))
  const parts = isOneOfSeveral ? PARTS_BY_NAME.get(member.name) : undefined
  return style && { kind: 'place', style, shape: member.shape, parts }
}

function layoutOfProperty(member: Member, owner: Shape, depth: number): ErrorLayout | undefined {
  if (depth === 0 && describesError(member.key)) return undefined
  const role = errorRoleOf(member.key)
  if (role === undefined) return undefined
  const { shape } = member
  switch (role) {
    case 'field':
    case 'pointer':
    case 'location':
      return findPlace(member, owner)
    case 'value':
      return { kind: 'refused value' }
    case 'source':
      return findObject(shape, depth + 1)
    case 'heading':
      if (shape.kind === 'string' && hasRole(owner, 'reason')) return undefined
      return findLayout(shape, depth + 1, false)
    default:
      return findLayout(shape, depth + 1, role === 'issues')
  }
}

function findObject(shape: Shape, depth: number): ObjectLayout | undefined {
  if (depth > MAX_DEPTH) return undefined
  const properties = [...shape.members.values()].flatMap((member) => {
    const layout = layoutOfProperty(member, shape, depth)
    return layout ? [{ member, layout }] : []
  })
  return properties.length ? { kind: 'object', properties } : undefined
}

function findLayout(shape: Shape, depth: number, holdsIssues: boolean): ErrorLayout | undefined {
  if (depth > MAX_DEPTH) return undefined
  if (shape.kind === 'string') return { kind: 'reason', shape }
  if (shape.kind === 'array') {
    const item = shape.element && findLayout(shape.element, depth + 1, false)
    return item && { kind: 'list', item }
  }
  const isUntyped = shape.kind === 'other'
  if (isUntyped && !holdsIssues) return depth > 0 ? { kind: 'reason', shape } : undefined
  if (!isUntyped && shape.kind !== 'object') return undefined
  return findFieldMap(shape, holdsIssues) ?? findObject(shape, depth)
}

const layouts = new WeakMap<Shape, ErrorLayout | undefined>()

/** Where an error body has room for the reason, and for the fields that were wrong. */
export function findErrorLayout(shape: Shape): ErrorLayout | undefined {
  return cached(layouts, shape, () => findLayout(shape, 0, false))
}
