import { type Operation, paramNames } from '../../contract/index.js'
import { argumentAt, argumentOf, memberAt, signatureOf } from '../../conventions/index.js'
import type {
  Argument,
  Binding,
  Effect,
  IdSource,
  RecordPart,
  Resource,
  UpdateBinding,
  WriteManyBinding,
} from '../model/index.js'
import { correctFiltering, correctList } from './correct-list.js'
import { correctShaping } from './correct-shaping.js'
import type { Located } from './corrections.js'
import type { Location } from './location.js'
import type { OperationCorrection, PartCorrection } from './types.js'

type Correction = Located<OperationCorrection>
type BindingWithId = Extract<Binding, { id: IdSource }>

/** The keys that suit only some actions. */
const ACTIONS_BY_KEY: Partial<Record<keyof OperationCorrection, readonly Binding['action'][]>> = {
  idFrom: [
    'read',
    'replace',
    'update',
    'delete',
    'switch',
    'readSwitch',
    'updateMany',
    'deleteMany',
  ],
  mask: ['replace', 'update'],
  part: ['replace', 'update'],
  expand: ['list', 'read'],
  fields: ['list', 'read'],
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
function argumentsOf(operation: Operation): Argument[] {
  const signature = signatureOf(operation)
  const body = signature.body()
  const inPath = operation.service ? [] : paramNames(operation.path)
  return [
    ...inPath.map((name) => argumentAt('path', name)),
    ...signature.parameters.map(argumentOf),
    ...[...(body?.members.keys() ?? [])].map((key) => argumentAt('body', key)),
  ]
}

function argumentCalled({ operation }: Binding, name: unknown, location: Location): Argument {
  return location.argument(argumentsOf(operation), name, operation)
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
  return withIdIn(binding, argumentCalled(binding, said.idFrom, location.at('idFrom')))
}

function readEffects(
  resource: Resource,
  sets: OperationCorrection['sets'],
  location: Location,
): Effect[] {
  return location.entries(sets).map(([key, value]) => {
    const member = location.property(resource.shape, key, resource.name)
    if (value === 'now' && member.shape.isMoment) return { kind: 'stamp', member }
    return { kind: 'set', member, value: location.at(key).value(member, value) }
  })
}

function readPart(
  { resource }: UpdateBinding,
  said: PartCorrection,
  location: Location,
): RecordPart {
  const details =
    typeof said === 'string' ? { property: said } : location.object(said, ['property', 'change'])
  const member = location.property(resource.shape, details.property, resource.name)
  const change = location.oneOf(details.change ?? 'set', 'change', ['set', 'add', 'remove'])
  if (change === 'set' || member.shape.kind === 'array') return { member, change }
  throw location.error(`${member.key} is no list, so it can only be set. Leave \`change\` out.`)
}

function correctUpdate(found: UpdateBinding, { said, location }: Correction): UpdateBinding {
  const update = { ...found }
  const { sets, mask, part } = said
  if (sets !== undefined) update.effects = readEffects(found.resource, sets, location.at('sets'))
  if (mask !== undefined) {
    update.mask = mask === false ? undefined : argumentCalled(found, mask, location.at('mask'))
  }
  if (part !== undefined) {
    update.part = part === false ? undefined : readPart(found, part, location.at('part'))
    update.mirror = undefined
  }
  return update
}

/** For a write to several records, `idFrom` names the list of their ids. */
function correctBatch(found: WriteManyBinding, { said, location }: Correction): WriteManyBinding {
  if (said.idFrom === undefined) return found
  const batch = argumentCalled(found, said.idFrom, location.at('idFrom'))
  const isCondition = (it: Argument): boolean => it.in === 'query' && it.name !== batch.name
  const { filters, searches } = found
  return {
    ...found,
    batch,
    filters: filters.filter(isCondition),
    searches: searches.filter(isCondition),
  }
}

/** Lays what the user said over a binding. Its resource and its action are settled before. */
export function correctBinding(found: Binding, correction: Correction | undefined): Binding {
  if (!correction) return found
  checkKeysSuit(found, correction)
  if (found.action === 'list') return correctList(found, correction)
  if (found.action === 'count') return correctFiltering(found, correction)
  if ('filters' in found) return correctFiltering(correctBatch(found, correction), correction)
  if (!('id' in found)) return found
  const binding = correctIdSource(found, correction)
  if (binding.action === 'read') return correctShaping(binding, correction)
  return 'effects' in binding ? correctUpdate(binding, correction) : binding
}

/** The same for the answer of another media type, which may lack the properties in `pageFacts`. */
export function correctOtherAnswer(found: Binding, correction: Correction | undefined): Binding {
  const answer = found.payload?.answer
  if (!answer || !correction?.said.pageFacts) return correctBinding(found, correction)
  const facts = Object.entries(correction.said.pageFacts).filter(
    ([path]) => answer.members.has(path) || memberAt(answer, path.split('.')),
  )
  const said = { ...correction.said, pageFacts: Object.fromEntries(facts) }
  return correctBinding(found, { ...correction, said })
}
