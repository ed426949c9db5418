import { isRecord } from '../../objects.js'
import { call, type Expression, list, method, record, value } from '../description/expression.js'
import { isDecidable, lowerTest } from './checks.js'
import { child, type DocumentNode, itemsOf, membersOf, propertiesOf } from './document-node.js'
import { compilePattern } from './patterns.js'
import type { Scope } from './scope.js'

/** A schema that applies to the same value as another, if the value fits every condition. */
interface Applied {
  node: DocumentNode
  when: (() => Expression)[]
}

const MAX_APPLIED = 1000

/**
 * A schema, and all those whose judgements `unevaluatedProperties` or `unevaluatedItems` in it can
 * see.
 */
function appliedWith(start: DocumentNode, scope: Scope): Applied[] {
  const applied: Applied[] = []
  const fails = (node: DocumentNode): Expression =>
    method(call('z.unknown'), 'check', call('keywords.not', lowerTest(node, scope)))
  const has = (key: string): Expression =>
    method(call('z.unknown'), 'check', call('keywords.required', value(key)))

  function visit(node: DocumentNode | undefined, when: Applied['when'], above: unknown[]): void {
    if (
      !node ||
      !isRecord(node.value) ||
      above.includes(node.value) ||
      applied.length > MAX_APPLIED
    ) {
      return
    }
    applied.push({ node, when })
    const next = (inner: DocumentNode | undefined, ...more: Applied['when']): void =>
      visit(inner, [...when, ...more], [...above, node.value])
    const { $ref } = node.value
    if (typeof $ref === 'string') next(scope.job.references.resolve(node, $ref))
    for (const part of itemsOf(child(node, 'allOf'))) next(part)
    for (const branches of [itemsOf(child(node, 'anyOf')), itemsOf(child(node, 'oneOf'))]) {
      // Within a child that extends the parent which lists it, that choice has been made.
      if (
        branches.some((branch) =>
          [...above, node.value].includes(scope.job.references.follow(branch).value),
        )
      ) {
        continue
      }
      for (const branch of branches) next(branch, () => lowerTest(branch, scope))
    }
    for (const [key, dependent] of membersOf(child(node, 'dependentSchemas'))) {
      next(dependent, () => has(key))
    }
    const condition = child(node, 'if')
    if (condition.value === undefined || !isDecidable(condition, scope)) return
    next(condition, () => lowerTest(condition, scope))
    next(child(node, 'then'), () => lowerTest(condition, scope))
    next(child(node, 'else'), () => fails(condition))
  }

  visit(start, [], [])
  return applied
}

const conditions = ({ when }: Applied): Expression | undefined =>
  when.length ? list(when.map((condition) => condition())) : undefined

const EVERY_KEY = /(?:)/

/**
 * What `unevaluatedProperties` comes to: the names that it spares where those are fixed, else a
 * check, or nothing.
 */
export function unevaluatedProperties(
  owner: DocumentNode,
  scope: Scope,
): string[] | Expression | undefined {
  const evaluated = appliedWith(owner, scope).flatMap((applied) => {
    const { node } = applied
    const schema = propertiesOf(node)
    const coversAll =
      'additionalProperties' in schema || (node !== owner && 'unevaluatedProperties' in schema)
    const patterns = membersOf(child(node, 'patternProperties')).flatMap(
      ([source, at]) => compilePattern(source, at, scope.job.references) ?? [],
    )
    const keys = coversAll
      ? [EVERY_KEY]
      : [...Object.keys(propertiesOf(child(node, 'properties'))), ...patterns]
    return keys.length ? { ...applied, keys } : []
  })
  if (evaluated.some(({ when, keys }) => !when.length && keys[0] === EVERY_KEY)) return undefined
  const keys = evaluated.flatMap((entry) => entry.keys)
  if (evaluated.every(({ when }) => !when.length) && keys.every((key) => typeof key === 'string')) {
    return keys
  }
  const covered = evaluated.map((entry) =>
    record({ when: conditions(entry), keys: value(entry.keys) }),
  )
  return call(
    'keywords.unevaluatedProperties',
    lowerTest(child(owner, 'unevaluatedProperties'), scope),
    list(covered),
  )
}

/** The check for `unevaluatedItems`. */
export function unevaluatedItems(owner: DocumentNode, scope: Scope): Expression {
  const covered = appliedWith(owner, scope).flatMap((applied) => {
    const { node } = applied
    const {
      prefixItems,
      items,
      additionalItems,
      contains,
      unevaluatedItems: nested,
    } = propertiesOf(node)
    const prefix = [prefixItems, items].find(Array.isArray)
    const rest = Array.isArray(items) ? additionalItems : items
    const coversAll = rest !== undefined || (node !== owner && nested !== undefined)
    if (coversAll) return record({ when: conditions(applied), matching: call('z.unknown') })
    if (!prefix && contains === undefined) return []
    const matching = contains === undefined ? undefined : lowerTest(child(node, 'contains'), scope)
    return record({ when: conditions(applied), first: prefix && value(prefix.length), matching })
  })
  return call(
    'keywords.unevaluatedItems',
    lowerTest(child(owner, 'unevaluatedItems'), scope),
    list(covered),
  )
}
