export { nounsOfEnd } from './ends.js'
export { findOwnUrl } from './hyperlinks.js'
export { propertyThatNames } from './named-objects.js'
export {
  isKinRole,
  isPageOfItsOwn,
  isParentRole,
  propertyReferredTo,
  type ReferenceClues,
  readReference,
  spellingsOf,
} from './names.js'
export { handleOf, isOwnerParameter, mayBeOwner } from './owners.js'
export type { PathStyle } from './paths.js'
