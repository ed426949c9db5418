import type { Operation } from '../../contract/index.js'
import { signatureOf } from '../../conventions/index.js'
import { isNearMiss } from '../../names/index.js'
import type { Model, Resource } from '../model/index.js'
import { checkDerived } from './correct-derived.js'
import { checkStreamCorrection } from './correct-stream.js'
import { checkSwitches } from './correct-switches.js'
import type { Corrections, Located } from './corrections.js'
import type { OperationCorrection, ResourceCorrection } from './types.js'

const namesIn = (model: Model): string[] => model.resources().map(({ name }) => name)

function resourceCalled(model: Model, name: string): Resource | undefined {
  const resource = model.resourceNamed(name)
  return resource?.name === name ? resource : undefined
}

function checkResource(resource: Resource, { said, location }: Located<ResourceCorrection>): void {
  const inReferences = location.at('references')
  for (const [key] of inReferences.entries(said.references)) {
    const shape = resource.shapes.find((it) => it.members.has(key)) ?? resource.shape
    inReferences.property(shape, key, resource.name)
  }
  checkDerived(resource, { said, location })
  // These are worked out when they are first read, and that checks what was said of them.
  void resource.view.references
  void resource.view.derived
  void resource.roles
  void resource.uniqueNames
}

/** A new name makes a new resource, which must not hide a slip of the pen. */
function checkResourceName(guessed: Model, { said, location }: Located<OperationCorrection>): void {
  const { resource: name } = said
  if (name === undefined || resourceCalled(guessed, name)) return
  const meant = namesIn(guessed).find((known) => isNearMiss(name, known))
  if (!meant) return
  const wayOut = 'To make a new one, also name it in world.resources.'
  throw location
    .at('resource')
    .error(`"${name}" is no resource. Did you mean "${meant}"? ${wayOut}`)
}

function checkOperation(
  model: Model,
  operation: Operation,
  { said, location }: Located<OperationCorrection>,
): void {
  const { answer, parameters } = signatureOf(operation)
  const declared = parameters.map(({ name }) => name)
  for (const name of [said.ignores ?? []].flat()) {
    location.at('ignores').oneOf(name, `parameter of ${operation.key}`, declared)
  }
  if (said.envelope && answer) location.at('envelope').property(answer, said.envelope, 'the answer')
  checkStreamCorrection(model, operation, { said, location })
  const isAboutMessages = said.messages !== undefined || said.reply !== undefined
  if (isAboutMessages && said.action === undefined) return
  const binding = model.bindingOf(operation)
  if (said.switch && said.switch.does === 'filter' && binding?.action !== 'list') {
    throw location.at('switch').error('only a list can be filtered, and this is none.')
  }
  if (model.overviewOf(operation)) return
  if (said.range !== undefined) {
    throw location.at('range').error('its answer has no series. Name one under `figures`.')
  }
  if (said.figures !== undefined && said.action === undefined) return
  if (said.switch === false && said.action === undefined) return
  const isAboutFiles = said.file !== undefined || said.fileFacts !== undefined
  // Making the binding checks what was said of it.
  if (isAboutFiles) model.fileBindingOf(operation)
  if (isAboutFiles && said.action === undefined) return
  if (said.account !== undefined && said.action === undefined) return
  if (binding && (said.action ?? binding.action) === binding.action) return
  if (operation.definition.kind === 'stream') {
    throw location.error('this is a stream, which hears of writes but has no action.')
  }
  if (!said.resource || !said.action) {
    throw location.error('no records were found for it. Give both its `resource` and its `action`.')
  }
  location.at('resource').resource(model, said.resource)
  if (said.action === 'count') throw location.error('its answer shows no number of records.')
  const missing = said.action === 'list' ? 'list of objects' : `record of ${said.resource}`
  throw location.error(
    `its answer shows no ${missing}. Name the property that holds it as \`envelope\`.`,
  )
}

/**
 * Fails for a correction that names what does not exist, or that has no effect.
 *
 * @param guessed The model without the corrections.
 */
export function checkCorrections(corrections: Corrections, model: Model, guessed: Model): void {
  for (const [operation, { said, location }] of corrections.operations) {
    if (said === false) continue
    const isDeclared = corrections.resources.has(said.resource ?? '')
    if (!isDeclared) checkResourceName(guessed, { said, location })
    checkOperation(model, operation, { said, location })
  }
  // Finding the triggers checks what was said of them.
  for (const webhook of corrections.webhooks.keys()) model.triggersOf(webhook)
  for (const [name, { said, location }] of corrections.resources) {
    const within = said === false ? guessed : model
    const resource = resourceCalled(within, name)
    if (!resource) throw location.unknownName(name, 'resource', namesIn(within))
    if (said === false) continue
    checkResource(resource, { said, location })
    checkSwitches(resource, resourceCalled(guessed, name), { said, location })
  }
}
