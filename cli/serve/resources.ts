import type { LoadedApi } from '../../src/server/index.js'
import type { Binding, Resource } from '../../src/world/index.js'
import { counted, paint, printable } from '../io/terminal.js'

function identityOf({ isSingleton, id }: Resource): string {
  if (isSingleton) return 'one record'
  return id.property ? `by ${id.property.key}` : 'no id property'
}

function linesOf(resource: Resource, bindings: Binding[]): string[] {
  const { name, parents, view } = resource
  const facts = [identityOf(resource)]
  if (parents.length) facts.push(`for each ${parents.map((it) => it.parameter).join(' and ')}`)
  for (const { member, target } of view.references) facts.push(`${member.key} → ${target.name}`)
  const own = bindings.filter((binding) => binding.resource === resource)
  return [
    `  ${paint('bold', printable(name))}  ${paint('dim', printable(facts.join(', ')))}`,
    ...own.map(({ action, operation }) => `    ${action.padEnd(8)}${printable(operation.key)}`),
  ]
}

/** What the world found in the contracts, for `--verbose`. */
export function resourceReport({ engine: { model } }: LoadedApi): string {
  const resources = model.resources()
  const endpoints = model.operations.filter(({ definition }) => definition.kind === 'endpoint')
  const bindings = endpoints
    .flatMap((operation) => model.bindingOf(operation) ?? [])
    .filter(({ resource }) => !resource.isStatic)
  const lines = resources.flatMap((resource) => linesOf(resource, bindings))
  const others = counted(endpoints.length - bindings.length, 'other endpoint')
  const summary = `  ${counted(resources.length, 'resource')}; ${others} with examples or fakes`
  return `${lines.join('\n')}\n\n${summary}\n`
}
