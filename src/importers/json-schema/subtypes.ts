import { cached } from '../../caching.js'
import { discriminatingFacet, modelNameOf } from './discriminators.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  pointerKeys,
  propertiesOf,
  rootOf,
} from './document-node.js'
import type { Choice, Merged } from './merged.js'
import type { References } from './references.js'

/** For a list of models, those that extend each one. */
const heirsByList = new WeakMap<object, Map<unknown, DocumentNode[]>>()

function heirsAmong(models: DocumentNode, references: References): Map<unknown, DocumentNode[]> {
  return cached(heirsByList, models.value as object, () => {
    const heirs = new Map<unknown, DocumentNode[]>()
    for (const [, model] of membersOf(models)) {
      for (const part of itemsOf(child(model, 'allOf'))) {
        const ref = asText(propertiesOf(part).$ref)
        const base = ref && references.find(part, ref)
        if (base) cached(heirs, base.value, () => []).push(model)
      }
    }
    return heirs
  })
}

/** The models that extend one at any depth, and those that its own `mapping` names. */
function subtypesOf(parent: DocumentNode, references: References): DocumentNode[] {
  const models = child(rootOf(parent.document), ...pointerKeys(parent.pointer).slice(0, -1))
  const heirs = heirsAmong(models, references)
  const family = new Map([[parent.value, parent]])
  for (const [, target] of membersOf(child(parent, 'discriminator', 'mapping'))) {
    const ref = String(target.value)
    const mapped = /[#/.]/.test(ref) ? references.find(target, ref) : undefined
    if (mapped) family.set(mapped.value, mapped)
  }
  for (const [model] of family) {
    for (const heir of heirs.get(model) ?? []) family.set(heir.value, heir)
  }
  family.delete(parent.value)
  return [...family.values()]
}

/** A model with a discriminator and no `oneOf` stands for the models that extend it. */
export function subtypeChoice(merged: Merged, references: References): Choice | undefined {
  const self = merged.facets.at(-1)
  const isWholeModel = self && !self.isBorrowed && merged.added === merged.facets
  const owner = isWholeModel && !merged.choices.length && discriminatingFacet(merged)?.node
  if (!owner || !modelNameOf(self.node)) return undefined
  const branches = subtypesOf(self.node, references).map((subtype) => ({
    ...subtype,
    value: { $ref: subtype.pointer ? `#${subtype.pointer}` : subtype.document.url },
  }))
  return branches.length ? { keyword: 'oneOf', owner, branches } : undefined
}
