import {
  endsInId,
  findEffects,
  findEnablingEffects,
  findList,
  inputsOf,
  nounsFor,
  recordKeyOf,
  setsSentValues,
  withoutId,
} from '../../../conventions/index.js'
import { nounOf } from '../../../names/index.js'
import { areAlike } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { IdSource, Resource } from '../../model/index.js'
import { findIdArguments } from '../graph/find-id-arguments.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { NamedCall } from '../paths/named-calls.js'
import { namesNoRecord } from '../records/find-named-records.js'
import type { Guess } from './guess.js'

/** Whether a call has any input, beside those that pick the record, that the record can hold. */
function carriesValues({ endpoint }: NamedCall, resource: Resource, id?: IdSource): boolean {
  const picking = id && 'arguments' in id ? id.arguments.map(({ name }) => name) : []
  const { shape } = resource
  const body = endpoint.signature.body('json')
  if (body && recordKeyOf(body.element ?? body, shape) !== undefined) return true
  const names = inputsOf(endpoint.signature).map(({ name }) => name)
  names.push(...(body?.element?.members.keys() ?? []))
  return names.some((name) => !picking.includes(name) && shape.find(name))
}

function idSourceOf(call: NamedCall, resource: Resource): IdSource | undefined {
  const found = findIdArguments(call, resource)
  if (found) return found
  const meansCaller = call.intent.isMine || namesNoRecord(call)
  const isAboutUsers = nounsFor(resource.noun).includes('user')
  return meansCaller && isAboutUsers && call.intent.action !== 'delete'
    ? { from: 'caller' }
    : undefined
}

/** `CreateApp`, `ListApps`, `app.delete`. */
function guessByVerb(graph: ResourceGraph, call: NamedCall): Guess | undefined {
  const { node } = call.group
  const resource = graph.resourceAt(node)
  if (!resource || !call.intent.action) return undefined
  const isHinted = call.endpoint.hint.action !== undefined
  const guess = { node, resource, convention: isHinted ? SAID_BY_USER : 'a verb and a noun' }
  // `GetSettings` sounds like a list.
  const isPluralRecord = resource.isSingleton && call.intent.action === 'list'
  const { isUpsert } = call.intent
  const named = resource.isSingleton && isUpsert ? 'update' : call.intent.action
  const action = isPluralRecord ? 'read' : named

  if (action === 'list') {
    const listed = findList(call.endpoint.signature.answer, call.group)?.record
    return isHinted || (listed && areAlike(listed, resource.shape))
      ? { ...guess, action }
      : undefined
  }
  if (action === 'create') {
    const isSure = isHinted || inputsOf(call.endpoint.signature).length === 0
    const creates = !resource.isSingleton && (isSure || carriesValues(call, resource))
    return creates ? { ...guess, action, isUpsert } : undefined
  }
  const id = idSourceOf(call, resource)
  return id && { ...guess, action, id }
}

/** `app_member_role`, `app_member`, `app`. */
function beginningsOf(object: string): string[] {
  const words = object.split('_')
  return words.map((_, cut) => nounOf(words.slice(0, words.length - cut).join('_')))
}

/** The resources that a call may act on: by the words of its name, then by the ids that it takes. */
function candidatesFor(graph: ResourceGraph, call: NamedCall): Resource[] {
  const idNames = inputsOf(call.endpoint.signature)
    .map(({ name }) => name)
    .filter((name) => endsInId(name))
  const nouns = [call.intent.object, ...idNames.map(withoutId)].flatMap(beginningsOf)
  const isOpen = (it: Resource): boolean =>
    !it.isStatic && it.parents.length <= call.group.node.parameterCount
  const named = nouns.flatMap((noun) => graph.search([noun], undefined, isOpen) ?? [])
  // With two ids, it may be about what joins the two records.
  const groups = idNames.length < 2 ? [] : graph.named.nodes
  const joins = groups
    .filter((node) => nouns.some((noun) => node.noun.startsWith(`${noun}_`)))
    .flatMap((node) => graph.resourceAt(node) ?? [])
    .filter((it) => isOpen(it) && idNames.every((name) => it.shape.find(name)))
  const homes = [...joins, ...named].flatMap((it) => graph.homeOf(it) ?? [])
  return [...new Set(homes)]
}

/** `CloseSession`, `SetRole`, `DisableMessagePersistence`: they change some properties of a record. */
function guessChange(graph: ResourceGraph, call: NamedCall): Guess | undefined {
  const { verb, action, object } = call.intent
  if (action !== undefined && action !== 'update' && !call.intent.isUpsert) return undefined
  for (const resource of candidatesFor(graph, call)) {
    const id = call.intent.isMine ? idSourceOf(call, resource) : findIdArguments(call, resource)
    if (!id) continue
    const nounWords = resource.noun.split('_')
    const ownWords = object.split('_').filter((word) => !nounWords.includes(nounOf(word)))
    const effects = [
      ...(ownWords.length === 0 ? findEffects(verb, resource.shape) : []),
      ...findEnablingEffects(verb, ownWords, resource.shape),
    ]
    const isEdit = action !== undefined || setsSentValues(verb)
    if (effects.length === 0 && !(isEdit && carriesValues(call, resource, id))) continue
    const convention = 'a verb for a part of a record'
    return { node: call.group.node, resource, action: 'update', id, effects, convention }
  }
  return undefined
}

/** What a call that is known by its name may be doing, likeliest first. */
export function* guessesByName(graph: ResourceGraph, call: NamedCall): Generator<Guess> {
  const byVerb = guessByVerb(graph, call)
  if (byVerb) yield byVerb
  const change = guessChange(graph, call)
  if (change) yield change
}
