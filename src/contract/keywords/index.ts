export { keepAllProperties, otherTags } from '../../schema/index.js'
export { contains, unevaluatedItems, uniqueItems } from './arrays.js'
export { int64 } from './int64.js'
export { allOf, appliesTo, conditional, not, oneOfValues } from './logic.js'
export {
  dependentRequired,
  dependentSchemas,
  patternProperties,
  propertyCount,
  propertyNames,
  required,
  unevaluatedProperties,
} from './objects.js'
