export { type FoundId, findId } from './find-id.js'
export { otherIdsOf } from './fits-parameter.js'
export { findLookupKey } from './lookup-key.js'
export {
  endsInId,
  idArgumentNames,
  isAssignedId,
  isCalledId,
  isVagueParameter,
  USUAL_ID,
  withoutId,
} from './names.js'
export { findResourceName } from './resource-name.js'
