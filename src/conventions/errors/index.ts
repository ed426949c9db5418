export { findErrorLayout } from './find-layout.js'
export {
  type ErrorLayout,
  type FieldMapLayout,
  namesFields,
  type ObjectLayout,
  type PlaceLayout,
  type PlaceStyle,
  type RequestPart,
} from './layout.js'
