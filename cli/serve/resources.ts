import type { Runtime } from '../../src/server/runtime.js'
import { wiringOf } from '../../src/world/discovery/links.js'
import type { Resource } from '../../src/world/discovery/resource.js'
import { counted, paint, printable } from '../terminal.js'

function heading({ engine }: Runtime, resource: Resource): string {
  const { name, key, isSingleton, parents, shape } = resource
  const links = wiringOf(engine.atlas, shape, resource).links.map(
    ({ member, target }) => `${member.key} → ${target.name}`,
  )
  const facts = [
    isSingleton ? 'one record' : key ? `by ${key.key}` : 'no id property',
    parents.length ? `for each ${parents.join(' and ')}` : '',
    ...links,
  ]
  return `  ${paint('bold', printable(name))}  ${paint('dim', printable(facts.filter(Boolean).join(', ')))}`
}

/** What the world found in the contracts, for `--verbose`. */
export function resourceReport(runtime: Runtime): string {
  const { engine, catalog } = runtime
  const lines = new Map<Resource, string[]>(engine.atlas.all().map((resource) => [resource, []]))
  let others = 0
  for (const operation of catalog.operations) {
    const plan = engine.planOf(operation)
    const own = plan && lines.get(plan.resource)
    if (own) own.push(`    ${plan.action.padEnd(8)}${printable(operation.key)}`)
    else if (operation.definition.kind === 'endpoint') others++
  }
  const summary = `  ${counted(lines.size, 'resource')}; ${counted(others, 'other endpoint')} with examples or fakes`
  return `${[...lines].flatMap(([resource, own]) => [heading(runtime, resource), ...own]).join('\n')}\n\n${summary}\n`
}
