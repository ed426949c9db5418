export {
  ATTRIBUTES,
  findAttributes,
  findRelationships,
  RELATIONSHIP_DATA,
  RELATIONSHIPS,
} from './attributes.js'
export { findLabelledChoices, type LabelledChoice } from './choices.js'
export {
  findQualifiedName,
  findRelatedLinks,
  findSelfDescriptions,
  memberAt,
} from './self-descriptions.js'
