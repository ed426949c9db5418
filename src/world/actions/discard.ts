import { bodyShowing, type WorldAnswer } from '../answers/answer.js'
import { updateRecord } from '../commands/update.js'
import type { DiscardBinding } from '../model/index.js'
import { pathOf, type WorldRequest } from '../requests/request.js'
import { bindRequest, existingIdOf } from '../requests/target.js'
import type { Session } from '../store/collection.js'
import { dropFiles, dropFilesAtPath, filesOfRecord, type StoredFile } from '../store/files.js'
import { blankOf } from '../values/blanks.js'

/** Forgets the files at a path, and clears what their record said of them. */
export function discardFiles(
  session: Session,
  { record: binding, inputs }: DiscardBinding,
  request: WorldRequest,
): WorldAnswer | undefined {
  const { writes } = session
  if (!binding) {
    dropFilesAtPath(writes, pathOf(request))
    return undefined
  }
  const bound = bindRequest(session, binding, request)
  const { collection } = bound
  const id = existingIdOf(bound, binding.id)
  if (id === undefined) return undefined
  const members = inputs.flatMap(({ inRecord }) => inRecord.flatMap(({ path }) => path[0] ?? []))
  // What cannot be blank goes back to its generated value, and not to a URL that is gone.
  const generated = collection.generated.record(id)
  const cleared = members.map((it) => ({ [it.key]: generated[it.key], ...blankOf(it) }))
  updateRecord(collection, id, Object.assign({}, ...cleared))
  const isMeant = (file: StoredFile): boolean => inputs.some(({ label }) => label === file.label)
  dropFiles(writes, filesOfRecord(writes, collection.addressOf(id)).filter(isMeant))
  return { value: bodyShowing(bound, id) }
}
