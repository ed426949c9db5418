import type { DownloadBinding, Resource } from '../model/index.js'
import { pathOf, type WorldRequest } from '../requests/request.js'
import { bindRequest, demandRecord, idOf } from '../requests/target.js'
import type { Session } from '../store/collection.js'
import { filesIn, filesOfRecord, type StoredFile } from '../store/files.js'

/** The newest file that was sent to this path, or that a parameter of the path names. */
function looseFileFor(
  { writes }: Session,
  request: WorldRequest,
  nested?: Resource,
): StoredFile | undefined {
  const path = pathOf(request)
  const lastParameter = Object.values(request.raw.param ?? {}).at(-1)
  const name = lastParameter === undefined ? undefined : String(lastParameter)
  const files = filesIn(writes)
  const isOfNestedRecord = ({ record }: StoredFile): boolean =>
    !!nested && record?.[0] === nested.name && record.at(-1) === name
  return (
    files.findLast((file) => file.path === path) ??
    files.findLast(isOfNestedRecord) ??
    files.findLast((file) => name !== undefined && (file.id === name || file.name === name))
  )
}

/** The uploaded file that a download asks for, if there is one. Fails where its record is gone. */
export function fileToDownload(
  session: Session,
  { record: binding, nested, label, picture }: DownloadBinding,
  request: WorldRequest,
): StoredFile | undefined {
  if (!binding) return looseFileFor(session, request, nested)
  const bound = bindRequest(session, binding, request)
  const id = idOf(bound, binding.id)
  if (id === undefined) return undefined
  const files = filesOfRecord(session.writes, bound.collection.addressOf(id))
  // A record's own file also serves as its thumbnail, if it is a picture.
  const standsIn = (file: StoredFile): boolean =>
    picture ? file.label === '' && file.type.startsWith('image/') : label === ''
  const found =
    files.findLast((file) => file.label === label) ??
    files.findLast(standsIn) ??
    (label === '' && !bound.collection.isListed(id) ? looseFileFor(session, request) : undefined)
  if (!found) demandRecord(bound, id)
  return found
}
