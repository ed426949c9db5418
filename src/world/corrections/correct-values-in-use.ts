import { findTextList, type Signature } from '../../conventions/index.js'
import type { Member } from '../../schema/index.js'
import type { Resource } from '../model/index.js'
import type { Located } from './corrections.js'
import type { Resources } from './location.js'
import type { OperationCorrection } from './types.js'

/** The property whose values an operation lists. */
export interface TextsIn {
  resource: Resource
  member: Member
}

/** Reads `valuesOf: 'articles.keywords'`. */
export function correctedValuesInUse(
  correction: Located<OperationCorrection> | undefined,
  signature: Signature,
  model: Resources,
): TextsIn | undefined {
  if (correction?.said.valuesOf === undefined) return undefined
  const location = correction.location.at('valuesOf')
  const [, name, key] = /^(.+)\.([^.]+)$/.exec(location.text(correction.said.valuesOf)) ?? []
  if (!name) throw location.error('name a resource and its property, as in "articles.tags".')
  if (!findTextList(signature.answer)) throw location.error('its answer shows no list of texts.')
  const resource = location.resource(model, name)
  return { resource, member: location.property(resource.shape, key, resource.name) }
}
