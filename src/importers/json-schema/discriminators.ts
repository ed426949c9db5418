import {
  asText,
  child,
  type DocumentNode,
  membersOf,
  pointerKeys,
  propertiesOf,
} from './document-node.js'
import type { Facet, Merged } from './merged.js'
import type { References } from './references.js'

/** The property that tells a schema's variants apart. Swagger 2 gives only its name. */
export const discriminatorOf = (owner: DocumentNode): string | undefined =>
  asText(propertiesOf(owner).discriminator) ??
  asText(child(owner, 'discriminator', 'propertyName').value)

export const discriminatingFacet = ({ facets }: Merged): Facet | undefined =>
  facets.findLast(({ schema }) => schema.discriminator)

/** The name under which a document keeps a schema, if it does. */
export function modelNameOf({ pointer, document }: DocumentNode): string | undefined {
  if (!pointer) return /([^/]+?)(\.\w+)?$/.exec(document.name.replaceAll('\\', '/'))?.[1]
  const isNamed = /(^(\/components\/schemas)?|\/definitions|\/\$defs)\/[^/]+$/.test(pointer)
  return isNamed ? pointerKeys(pointer).at(-1) : undefined
}

/** The keys of a discriminator's `mapping` that stand for a variant. */
export function mappedTags(
  owner: DocumentNode,
  variant: DocumentNode,
  references: References,
): string[] {
  const name = modelNameOf(variant)
  const tags = membersOf(child(owner, 'discriminator', 'mapping')).flatMap(([tag, node]) => {
    const target = String(node.value)
    // Bundlers move schemas and leave the mapping as it was, so the last word of a target has to
    // do.
    const isReference = /[#/]|\.(json|ya?ml)$/.test(target)
    const found = isReference ? references.find(node, target) : undefined
    const fits = found
      ? found.value === variant.value
      : /([^/]*?)(\.(json|ya?ml))?$/.exec(target)?.[1] === name
    return fits ? tag : []
  })
  const own = propertiesOf(variant)
  const stated = asText(own['x-discriminator-value'] ?? own['x-ms-discriminator-value'])
  return tags.length || !stated ? tags : [stated]
}

/**
 * Where a model extends a parent with a discriminator: the property, and a schema that suggests the
 * model's tag.
 */
export function inheritedTag(
  merged: Merged,
  references: References,
): [string, DocumentNode] | undefined {
  const parent = discriminatingFacet(merged)
  const self = merged.facets.at(-1)?.node
  const property = parent && discriminatorOf(parent.node)
  const name = self && modelNameOf(self)
  if (!parent?.isBorrowed || !self || !property || !name) return undefined
  const tags = mappedTags(parent.node, self, references)
  return [property, { ...self, value: { examples: tags.length ? tags : [name] } }]
}
