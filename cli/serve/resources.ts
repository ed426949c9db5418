import type { LoadedApi } from '../../src/server/index.js'
import type { ResourceDescription } from '../../src/world/index.js'
import { counted, paint, printable } from '../io/terminal.js'

function identityOf({ isSingleton, id }: ResourceDescription): string {
  if (isSingleton) return 'one record'
  return id ? `by ${id}` : 'no id property'
}

function linesOf(resource: ResourceDescription): string[] {
  const { name, parents, references, operations } = resource
  const facts = [identityOf(resource)]
  if (parents.length) facts.push(`for each ${parents.join(' and ')}`)
  for (const reference of references) facts.push(`${reference.property} → ${reference.resource}`)
  return [
    `  ${paint('bold', printable(name))}  ${paint('dim', printable(facts.join(', ')))}`,
    ...operations.map(({ action, key }) => `    ${action.padEnd(8)}${printable(key)}`),
  ]
}

/** What the world found in the contracts, for `--verbose`. */
export function resourceReport({ engine, catalog }: LoadedApi): string {
  const resources = engine.describeResources()
  const endpoints = catalog.operations.filter(({ definition }) => definition.kind === 'endpoint')
  const others = endpoints.length - resources.flatMap(({ operations }) => operations).length
  const summary = `  ${counted(resources.length, 'resource')}; ${counted(others, 'other endpoint')} with examples or fakes`
  return `${resources.flatMap(linesOf).join('\n')}\n\n${summary}\n`
}
