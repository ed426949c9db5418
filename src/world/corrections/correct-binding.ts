import { type Operation, paramNames } from '../../contract/index.js'
import { argumentAt, signatureOf } from '../../conventions/index.js'
import type { Argument, Binding, Effect, IdSource, Resource } from '../model/index.js'
import { correctFiltering, correctList } from './correct-list.js'
import type { Located } from './corrections.js'
import type { Location } from './location.js'
import type { OperationCorrection } from './types.js'

type Correction = Located<OperationCorrection>
type BindingWithId = Extract<Binding, { id: IdSource }>

/** The keys that suit only some actions. */
const ACTIONS_BY_KEY: Partial<Record<keyof OperationCorrection, readonly Binding['action'][]>> = {
  idFrom: ['read', 'replace', 'update', 'delete', 'switch', 'readSwitch'],
  sets: ['replace', 'update'],
  paging: ['list'],
  pageFacts: ['list'],
  filters: ['list', 'count', 'updateMany', 'deleteMany'],
  search: ['list', 'count', 'updateMany', 'deleteMany'],
  sort: ['list'],
  order: ['list'],
}

function checkKeysSuit({ action }: Binding, { said, location }: Correction): void {
  for (const [key, actions] of Object.entries(ACTIONS_BY_KEY)) {
    if (said[key as keyof OperationCorrection] === undefined || actions.includes(action)) continue
    const problem = `this is for ${actions.join(' or ')}, but the operation's action is ${action}.`
    throw location.at(key).error(`${problem} Give it another \`action\`, or leave this out.`)
  }
}

/** All the arguments that could hold an id. */
export function argumentsOf(operation: Operation): Argument[] {
  const signature = signatureOf(operation)
  const body = signature.body('json') ?? signature.body('form')
  const inPath = operation.service ? [] : paramNames(operation.path)
  return [
    ...inPath.map((name) => argumentAt('path', name)),
    ...signature.parameters.map(({ in: place, path, name }) => ({ in: place, path, name })),
    ...[...(body?.members.keys() ?? [])].map((key) => argumentAt('body', key)),
  ]
}

/** A parameter that takes the id is no parent, and narrows nothing. */
function withIdIn(binding: BindingWithId, argument: Argument): BindingWithId {
  if (argument.in !== 'path')
    return { ...binding, id: { from: 'arguments', arguments: [argument] } }
  const ancestors = binding.ancestors.filter(({ parameter }) => parameter !== argument.name)
  return { ...binding, ancestors, narrowing: undefined, id: { from: 'path', argument } }
}

function correctIdSource(binding: BindingWithId, { said, location }: Correction): BindingWithId {
  if (said.idFrom === undefined) {
    // In `POST /orders/:id/ship`, the id is in the middle of the path.
    const own = binding.ancestors.findLast(({ resource }) => resource === binding.resource)
    const needsId = own && binding.id.from === 'arguments'
    return needsId ? withIdIn(binding, argumentAt('path', own.parameter)) : binding
  }
  const candidates = argumentsOf(binding.operation)
  const argument = candidates.find(({ name }) => name === said.idFrom)
  if (argument) return withIdIn(binding, argument)
  const names = candidates.map(({ name }) => name)
  throw location
    .at('idFrom')
    .unknownName(said.idFrom, `parameter of ${binding.operation.key}`, names)
}

function readEffects(
  resource: Resource,
  sets: OperationCorrection['sets'],
  location: Location,
): Effect[] {
  return location.entries(sets).map(([key, value]) => {
    const member = location.property(resource.shape, key, resource.name)
    if (value === 'now' && member.shape.isMoment) return { kind: 'stamp', member }
    if (member.accepts(value)) return { kind: 'set', member, value }
    throw location.at(key).unknownName(value, `value of ${key}`, member.shape.values.map(String))
  })
}

/** Lays what the user said over a binding. Its resource and its action are settled before. */
export function correctBinding(found: Binding, correction: Correction | undefined): Binding {
  if (!correction) return found
  checkKeysSuit(found, correction)
  if (found.action === 'list') return correctList(found, correction)
  if ('filters' in found) return correctFiltering(found, correction)
  if (!('id' in found)) return found
  const binding = correctIdSource(found, correction)
  const { said, location } = correction
  if (!('effects' in binding) || said.sets === undefined) return binding
  return { ...binding, effects: readEffects(binding.resource, said.sets, location.at('sets')) }
}
