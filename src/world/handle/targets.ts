import type { Operation } from '../../contract/index.js'
import { definitionIn } from '../../contract/index.js'
import { ownValue, type Values } from '../../objects.js'
import { describeUnknownResource } from '../fixtures/check-fixtures.js'
import type { Model, Resource, View } from '../model/index.js'
import { WorldError } from '../store/world-error.js'
import { textOf } from '../values/adapt.js'
import { nameIn } from '../values/references.js'
import type { Within } from './types.js'

/** A resource's name, or an endpoint that shows its records. */
export type Target = string | object

function operationOf(model: Model, endpoint: object): Operation | undefined {
  const wanted = definitionIn(endpoint)
  if (wanted?.kind !== 'endpoint') return undefined
  return model.operations.find(
    ({ definition }) =>
      definition.kind === 'endpoint' &&
      definition.method === wanted.method &&
      definition.path === wanted.path,
  )
}

/** The resource that a mock or a test means, and how it wants the records shown. */
export function resolveTarget(model: Model, target: Target): { resource: Resource; view: View } {
  if (typeof target === 'string') {
    const resource = model.resourceNamed(target)
    if (resource) return { resource, view: resource.view }
    throw new WorldError('unknown-resource', `world: ${describeUnknownResource(model, target)}`)
  }
  const operation = operationOf(model, target)
  const binding = operation && model.bindingOf(operation)
  if (binding) {
    return { resource: binding.resource, view: binding.payload?.view ?? binding.resource.view }
  }
  throw new WorldError(
    'unknown-resource',
    `world: ${operation?.path ?? 'what was given'} is no endpoint of a resource; ` +
      'give one that lists or reads its records',
  )
}

function parentNamedIn(resource: Resource, position: number, values: Values): string | undefined {
  const property = resource.parentProperties.find((it) => it.position === position)
  if (!property) return undefined
  const value = ownValue(values, property.member.key)
  return property.reference ? nameIn(property.reference, value) : textOf(value)
}

/** The ids of the parents that are given, or that the record itself names. */
export function resolveParents(resource: Resource, within: Within = {}, values?: Values): string[] {
  const parameters = resource.parents.map(({ parameter }) => parameter)
  return parameters.map((parameter, position) => {
    const given = textOf(ownValue(within.parent, parameter))
    const id = given ?? (values && parentNamedIn(resource, position, values))
    if (id !== undefined) return id
    throw new WorldError(
      'missing-parent',
      `world: ${resource.name} is nested in ${resource.path}; ` +
        `pass { parent: { ${parameters.join(', ')} } }`,
    )
  })
}
