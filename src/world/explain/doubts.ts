import { type Operation, paramNames } from '../../contract/index.js'
import { type Parameter, readIntent, signatureOf } from '../../conventions/index.js'
import { nearest, wordsIn } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { asKey, asText } from '../corrections/location.js'
import {
  type Action,
  type Binding,
  isCollection,
  type ListBinding,
  type Model,
  type Resource,
} from '../model/index.js'
import type { LeftOut } from '../requests/left-out.js'
import type { Doubt } from './types.js'

/** Comparing a body with every resource builds all their schemas, which a large API must not. */
const MOST_OPERATIONS_SEARCHED = 300
/** A lone `email` or `name` fits too many resources. */
const FEWEST_TELLING_FIELDS = 2
const READ_METHODS = ['GET', 'HEAD', 'OPTIONS']

/** A route reads better than a name that was made of it, and the key of a call is not typed. */
const nameOf = (operation: Operation): string =>
  operation.service ? operation.name : operation.key

const entryFor = (operation: Operation, value: string): string =>
  `${asKey(nameOf(operation))}: ${value}`

function actionInName({ service, name, path }: Operation): Action | undefined {
  const parts = (service ? name : path).split(/[./]/)
  const own = parts.findLast((part) => part && !part.startsWith(':')) ?? ''
  return readIntent(own).action
}

/** Whether a client would expect an operation to change something. */
export function soundsLikeWrite(operation: Operation): boolean {
  const { definition } = operation
  if (definition.kind === 'stream') return false
  if (definition.kind === 'endpoint' && definition.method !== 'POST') {
    return !READ_METHODS.includes(definition.method)
  }
  const action = actionInName(operation)
  if (action === 'list' || action === 'read') return false
  return action !== undefined || definition.kind === 'endpoint'
}

/** How many of a body's fields a resource would keep. */
function fieldsKept(resource: Resource, body: Shape | undefined): number {
  return [...(body?.members.keys() ?? [])].filter((key) => resource.shape.members.has(key)).length
}

const keepsMost = (resource: Resource, body: Shape | undefined): boolean =>
  fieldsKept(resource, body) * 2 > (body?.members.size ?? 0)

/** A correction can name only a collection that goes by a plain word. */
const canBeNamed = (resource: Resource): boolean =>
  isCollection(resource) && resource.parents.length === 0 && !/[.~]/.test(resource.name)

/** `orders`, for `POST /orders/:id/ship`. */
function recordInPath(model: Model, { path, service }: Operation): Resource | undefined {
  const [, word] = /([^/]+)\/:[^/]+(?:\/[^/:]+)?\/?$/.exec(service ? '' : path) ?? []
  const resource = word ? model.resourceNamed(word) : undefined
  return resource && canBeNamed(resource) ? resource : undefined
}

/** The resource that has most of a body's fields. */
function resourceLike(model: Model, body: Shape | undefined): Resource | undefined {
  if (!body || model.operations.length > MOST_OPERATIONS_SEARCHED) return undefined
  const [best] = model
    .resources()
    .filter(canBeNamed)
    .sort((a, b) => fieldsKept(b, body) - fieldsKept(a, body))
  return best && fieldsKept(best, body) >= FEWEST_TELLING_FIELDS && keepsMost(best, body)
    ? best
    : undefined
}

function doubtWith(
  operation: Operation,
  problem: string,
  resource: Resource,
  action: Action,
): Doubt {
  const correction = entryFor(
    operation,
    `{ resource: ${asText(resource.name)}, action: '${action}' }`,
  )
  return { problem, correction, advice: `If it ${action}s ${resource.name}` }
}

/** For a write that has no binding. */
export function doubtOfLostWrite(model: Model, operation: Operation): Doubt {
  const problem = 'is answered, but nothing is kept'
  const body = signatureOf(operation).body()
  const inPath = recordInPath(model, operation)
  if (inPath && keepsMost(inPath, body)) return doubtWith(operation, problem, inPath, 'update')

  const hasParameters = !operation.service && paramNames(operation.path).length > 0
  const alike = hasParameters ? undefined : resourceLike(model, body)
  if (alike) {
    const named = actionInName(operation) === 'delete' ? 'delete' : 'update'
    const hasId = body?.members.has(alike.id.property?.key ?? '')
    return doubtWith(operation, problem, alike, hasId ? named : 'create')
  }
  const advice = 'No resource fits it, so write a mock. If a fake will do'
  return { problem, correction: entryFor(operation, 'false'), advice, onlySilences: true }
}

/** For a write that has a binding, but whose request named no record. */
export function doubtOfMissingId({ operation, resource }: Binding): Doubt {
  const problem = `is answered, but nothing is kept, since it names none of the ${resource.name}`
  const keys = [...(signatureOf(operation).body()?.members.keys() ?? [])]
  const names = [...keys, ...signatureOf(operation).parameters.map(({ name }) => name)]
  const [holder] = nearest(`${resource.noun}_id`, names, 1)
  if (!holder)
    return {
      problem,
      correction: entryFor(operation, 'false'),
      advice: 'If a fake will do',
      onlySilences: true,
    }
  const correction = entryFor(operation, `{ idFrom: ${asText(holder)} }`)
  return { problem, correction, advice: `If ${holder} holds the id` }
}

/** The plain property that shares a word with a parameter's name. */
function propertyLike({ name, shape }: Parameter, record: Shape): Member | undefined {
  // `day.period` asks about another record than `day` does.
  if (name.includes('.')) return undefined
  const { kind } = shape.element ?? shape
  const isComparable = ({ shape: own }: Member): boolean =>
    !own.isComposite && (own.kind === kind || kind === 'string')
  const words = wordsIn(name)
  const sharesWord = ({ key }: Member): boolean =>
    wordsIn(key).some((word) => word !== 'id' && words.includes(word))
  const members = [...record.members.values()].filter(isComparable).filter(sharesWord)
  const [key = ''] = nearest(
    name,
    members.map((member) => member.key),
    1,
  )
  return record.members.get(key)
}

function doubtOfFilter(
  list: ListBinding,
  parameter: Parameter,
  problem: string,
): Doubt | undefined {
  const property = propertyLike(parameter, list.resource.shape)
  if (!property) return undefined
  const filter = `{ property: ${asText(property.key)}, operator: 'is' }`
  const correction = entryFor(
    list.operation,
    `{ filters: { ${asKey(parameter.name)}: ${filter} } }`,
  )
  return { problem, correction, advice: `If it filters by ${property.key}` }
}

export function doubtOfUnusedParameter(binding: Binding, parameter: Parameter): Doubt {
  const problem = `ignores the parameter ${parameter.name}`
  const asFilter = binding.action === 'list' && doubtOfFilter(binding, parameter, problem)
  if (asFilter) return asFilter
  const correction = entryFor(binding.operation, `{ ignores: [${asText(parameter.name)}] }`)
  const wayOut =
    binding.action === 'list'
      ? 'Name it under filters, paging, search or sort'
      : 'A mock can use it'
  return { problem, correction, advice: `${wayOut}. If it does not matter`, onlySilences: true }
}

/** A doubt as the log says it. */
export function noteOf(operation: Operation, { problem, advice, correction }: Doubt): string {
  return `${nameOf(operation)} ${problem}. ${advice}, add to the config: world: { operations: { ${correction} } }`
}

/** It does not repeat the request's own text, so the log has it once, and never has a secret. */
export function noteOfLeftOut({ operation, resource: { name } }: Binding, part: LeftOut): string {
  const problems: Record<LeftOut, string> = {
    filter: `left out a part of a filter that it does not understand. Compare the properties of ${name}, or write a mock.`,
    sort: `was asked to sort by a name that is no property of ${name}, and left that out. A mock can sort by it.`,
    cursor: `got a cursor that leads to none of the ${name}, and left it out. Send one from an earlier page.`,
  }
  return `${nameOf(operation)} ${problems[part]}`
}
