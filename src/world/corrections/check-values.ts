import { messageKinds, type Operation, subjectOf } from '../../contract/index.js'
import { signatureOf } from '../../conventions/index.js'
import {
  fitValue,
  type GivenValues,
  namesModel,
  problemOfMethod,
  splitValuesKey,
} from '../../fake/index.js'
import { isPlainObject } from '../../objects.js'
import {
  dictionaryOf,
  isSchema,
  type Member,
  type Shape,
  shapeOf,
  unionOf,
} from '../../schema/index.js'
import { Location } from './location.js'

/** An object in an answer. One without a name of its own goes by what holds it. */
interface NamedShape {
  name: string
  shape: Shape
}

function answersOf(operation: Operation): NamedShape[] {
  const { definition } = operation
  const errors = definition.kind === 'call' ? [] : Object.values(definition.errors ?? {})
  const others = [
    ...messageKinds(operation).map(({ schema }) => schema),
    ...errors.filter(isSchema),
  ]
  const shapes = [signatureOf(operation).answer ?? [], others.map(shapeOf)].flat()
  return shapes.map((shape) => ({ name: subjectOf(operation) ?? '', shape }))
}

/** Every object that the operations can answer with. Reading one builds its schema. */
function* objectsOf(operations: readonly Operation[]): Generator<NamedShape> {
  const seen = new Set<Shape>()
  for (const operation of operations) {
    const pending = answersOf(operation)
    for (const { name, shape } of pending) {
      if (shape.members.size > 0) yield { name, shape }
      if (seen.has(shape)) continue
      seen.add(shape)
      const inner = [unionOf(shape.schema)?.options ?? [], dictionaryOf(shape.schema)?.value ?? []]
      for (const schema of inner.flat()) pending.push({ name, shape: shapeOf(schema) })
      if (shape.element) pending.push({ name, shape: shape.element })
      for (const member of shape.members.values()) {
        // What an envelope holds is still what the operation is about.
        pending.push({ name: member.key, shape: member.shape })
        if (member.shape.element) pending.push({ name, shape: member.shape.element })
      }
    }
  }
}

function* propertiesMeantBy(key: string, operations: readonly Operation[]): Generator<Member> {
  const { model, property } = splitValuesKey(key)
  for (const { name, shape } of objectsOf(operations)) {
    const member = shape.members.get(property)
    if (member && namesModel(model, shape.model, name)) yield member
  }
}

function allKeys(operations: readonly Operation[], isForAnyModel: boolean): string[] {
  return [...objectsOf(operations)].flatMap(({ name, shape }) => {
    const model = isForAnyModel ? '*' : (shape.model ?? name)
    return [...shape.members.keys()].map((key) => `${model}.${key}`)
  })
}

function checkMethod(said: unknown, location: Location): void {
  const method = location.object(said, ['faker']).faker
  if (typeof method !== 'string' && !isPlainObject(method)) {
    throw location.error("name a method of the faker: { faker: 'commerce.isbn' }")
  }
  const problem = problemOfMethod(method)
  if (problem) throw location.error(problem)
}

function unknownKey(top: Location, key: string, operations: readonly Operation[]): Error {
  const { model, property } = splitValuesKey(key)
  if (!model.includes('.')) {
    return top.unknownName(key, 'property of any answer', allKeys(operations, model === '*'))
  }
  const shorter = `${splitValuesKey(model).property}.${property}`
  const known = allKeys(operations, false)
  if (!known.includes(shorter)) return top.unknownName(key, 'property of any answer', known)
  return top.error(`"${key}" is a path. Name only the object and its property: "${shorter}".`)
}

/** Fails for a key of the `values` option that fits no property, and for values that it refuses. */
export function checkValues(values: GivenValues, operations: readonly Operation[]): void {
  const top = new Location('values')
  for (const [key, said] of top.entries(values)) {
    const location = top.at(key)
    const [member] = propertiesMeantBy(key, operations)
    if (!member) throw unknownKey(top, key, operations)
    if (isPlainObject(said)) {
      checkMethod(said, location)
      continue
    }
    if (!Array.isArray(said) || said.length === 0) {
      throw location.error('give a list of values, or { faker: … } with a method of the faker.')
    }
    for (const value of said) {
      if (fitsAny(value, propertiesMeantBy(key, operations))) continue
      throw location.unknownName(
        value,
        'value that its schema allows',
        member.shape.values.map(String),
      )
    }
  }
}

function fitsAny(value: unknown, members: Iterable<Member>): boolean {
  for (const { schema } of members) if (fitValue([schema], value) !== undefined) return true
  return false
}
