import {
  findQualifiedName,
  findRelatedLinks,
  findSelfDescriptions,
  type PathStyle,
} from '../../../conventions/index.js'
import { pascalCase } from '../../../names/index.js'
import type { Shape } from '../../../schema/index.js'
import type { Resource, SelfValue } from '../../model/index.js'
import type { PathNode } from '../paths/path-tree.js'
import { findOwnUrls } from './find-links.js'

/** The path of a record in the collection at a node, with `{}` for each id. */
export function pathTemplateOf(node: PathNode, style: PathStyle, isSingleton = false): string {
  const iri = isSingleton ? node.path : `${node.path}/{}`
  if (style === 'iri') return iri
  // A resource name starts with the outermost collection.
  const segments = iri.split('/')
  const firstId = segments.indexOf('{}')
  return segments.slice(firstId < 0 ? -1 : firstId - 1).join('/')
}

/** The texts in one schema of a resource that follow from the record. */
export function findSelfValues(resource: Resource, node: PathNode, shape: Shape): SelfValue[] {
  const { noun, isSingleton } = resource
  const templates = {
    iri: pathTemplateOf(node, 'iri', isSingleton),
    name: pathTemplateOf(node, 'name', isSingleton),
    class: pascalCase(noun),
    collection: node.word,
  }
  const own = findSelfDescriptions(shape, noun).map(({ path, holds }) => ({
    path,
    template: templates[holds],
  }))
  const related = [...findRelatedLinks(shape)]
    .filter(([name]) => resource.shape.members.get(name)?.shape.format === 'iri-reference')
    .map(([name, path]) => ({ path, copyOf: name }))
  // A repository at `/repos/:owner/:repo` is called by both.
  const isUnderOwner = node.isParameter && resource.parents.length === 1 && !resource.id.isAssigned
  const fullName = isUnderOwner ? findQualifiedName(shape) : undefined
  const names = fullName ? [{ path: [fullName.key], template: '{}/{}' }] : []
  return [...own, ...related, ...names, ...findOwnUrls(resource, node, shape)]
}
