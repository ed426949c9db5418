import { basename } from 'node:path'
import { apiConfigOf, definitionIn, entriesOf, isWebhook } from '../../contract/index.js'
import { isPlainObject } from '../../objects.js'
import { isSchema } from '../../schema/index.js'

export type Exports = Record<string, unknown>

const MAX_GROUP_DEPTH = 4

const isGroup = (value: unknown): value is Exports =>
  isPlainObject(value) && typeof value.kind !== 'string' && !isSchema(value)

/**
 * A module's exports, with the definitions of its default export and its exported plain objects
 * brought to the top. Endpoints, streams and services that are in `seen` are left out, and the
 * others are added to it.
 */
export function contractOfModule(exports: Exports, path: string, seen: Set<unknown>): Exports {
  const contract = new Map<string, unknown>()
  const kept = new Set<unknown>()
  let groups: [string, Exports][] = [['', exports]]
  for (let depth = 0; depth <= MAX_GROUP_DEPTH; depth++) {
    const members = groups.flatMap(([prefix, group]) =>
      Object.entries(group).map((entry) => [prefix, ...entry] as const),
    )
    groups = []
    // The default export comes last, so that a definition keeps the name that its author gave it.
    const named = members.filter(([, key]) => key !== 'default')
    const defaults = members.filter(([, key]) => key === 'default')
    for (const [prefix, key, value] of [...named, ...defaults]) {
      const definition = definitionIn(value)
      const identity = definition ?? value
      if (kept.has(identity) || seen.has(identity)) continue
      kept.add(identity)
      const name = key === 'default' ? basename(path).replace(/\..*/, '') : key
      if (!definition && isGroup(value)) groups.push([`${prefix}${name}.`, value])
      else if (definition || isWebhook(value) || depth === 0) {
        contract.set(contract.has(name) ? `${prefix || 'default.'}${name}` : name, value)
      }
    }
  }
  const result = Object.fromEntries(contract)
  for (const { definition } of entriesOf(result)) seen.add(definition)
  for (const value of contract.values()) if (isWebhook(value)) seen.add(value)
  return result
}

export const hasApiConfig = (contract: Exports): boolean => 'kind' in apiConfigOf(contract)

/**
 * A `defineApi` in a module with no endpoints holds for the modules of its folder that have none of
 * their own.
 */
export function shareApiConfig(contracts: Exports[]): void {
  const alone = contracts.filter(
    (contract) => hasApiConfig(contract) && !entriesOf(contract).length,
  )
  const shared = new Set(alone.map(apiConfigOf))
  if (shared.size !== 1) return
  for (const contract of contracts) if (!hasApiConfig(contract)) contract['(api)'] = [...shared][0]
}
