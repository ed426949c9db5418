import { isPlainObject, type Values, valueAt, withValueAt } from '../../objects.js'
import { bodyShowing, inEnvelope, shownIn, type WorldAnswer } from '../answers/answer.js'
import { updateRecord } from '../commands/update.js'
import type {
  CreateBinding,
  FileField,
  FileInput,
  UpdateBinding,
  UploadBinding,
} from '../model/index.js'
import { currentRecord } from '../queries/show.js'
import { pathOf, type WorldRequest } from '../requests/request.js'
import { type BoundRequest, bindRequest, existingIdOf, idOf } from '../requests/target.js'
import type { Collection, Session } from '../store/collection.js'
import {
  dropFiles,
  dropFilesAtPath,
  filesOfRecord,
  keepFile,
  oneByOne,
  type Received,
  type StoredFile,
} from '../store/files.js'
import { idValue, textOf } from '../values/adapt.js'
import { fileValues, withoutSent } from '../values/file-values.js'
import { create } from './create.js'
import { update } from './update.js'

const keysOf = (field: FileField | undefined): string[] => field?.path.map(({ key }) => key) ?? []

const isKeptInList = ({ inRecord }: FileInput): boolean =>
  inRecord.some(({ path }) => path[0]?.shape.kind === 'array')

/** A new file takes the place of the record's earlier one, unless the record lists them all. */
function keepForRecord(collection: Collection, id: string, received: readonly Received[]): void {
  const { writes } = collection.session
  const record = collection.addressOf(id)
  const earlier = filesOfRecord(writes, record)
  for (const { input, files } of received) {
    const { label } = input
    const isReplaced = (file: StoredFile): boolean => file.label === label && !isKeptInList(input)
    dropFiles(writes, earlier.filter(isReplaced))
    for (const file of files) keepFile(writes, { ...file, record, label })
  }
}

/** What the record is to say of its files. A text that the client sent beside them stays. */
function valuesTellingOf(received: readonly Received[], form?: unknown): Values {
  const all = received.map(({ input, files }) => fileValues(input.inRecord, files))
  return withoutSent(Object.assign({}, ...all), form)
}

/** Bytes that are sent to a record after it was made keep the name that it has. */
function namedAsIn(record: Values, received: Received): Received {
  const { input, files, isNameless } = received
  const keys = input.inRecord.find(({ fact }) => fact === 'name')?.path.map(({ key }) => key)
  const name = keys && valueAt(record, keys)
  if (!isNameless || typeof name !== 'string') return received
  return { input, files: files.map((file) => ({ ...file, name })) }
}

function withFileValues<Bound extends BoundRequest>(bound: Bound, received: Received[]): Bound {
  const { request } = bound
  return {
    ...bound,
    request: { ...request, fileValues: valuesTellingOf(received, request.raw.form) },
  }
}

function createWith(bound: BoundRequest<CreateBinding>, received: Received[]): WorldAnswer {
  const answer = create(withFileValues(bound, received))
  for (const id of answer.createdIds ?? []) keepForRecord(bound.collection, id, received)
  return answer
}

/** An upload that answers with a list makes a record of each file. */
function createEach(bound: BoundRequest<CreateBinding>, received: Received[]): WorldAnswer {
  const { payload } = bound.binding
  if (!payload?.list || received.length > 1) return createWith(bound, received)
  const ids = oneByOne(received).flatMap((one) => createWith(bound, [one]).createdIds ?? [])
  const records = ids.map((id) => shownIn(bound, payload, id))
  return { value: inEnvelope(bound, payload, records) }
}

/** Files that became the last items of a list such as `attachments` go by the ids of those items. */
function withIdsOfItems(record: Values, received: Received): Received {
  const { input, files } = received
  const [listKey, ...idKeys] = keysOf(input.inRecord.find(({ fact }) => fact === 'id'))
  const list = listKey && record[listKey]
  if (!Array.isArray(list)) return received
  const ids = list.slice(-files.length).map((item) => textOf(valueAt(item, idKeys)))
  return { ...received, files: files.map((file, index) => ({ ...file, id: ids[index] })) }
}

/** `POST /pets/:id/photos` adds to the photos that the pet has. */
function attach(bound: BoundRequest<UpdateBinding>, sent: Received[]): WorldAnswer | undefined {
  const { collection } = bound
  const id = existingIdOf(bound, bound.binding.id)
  if (id === undefined) return undefined
  const before = currentRecord(collection, id)
  const received = sent.map((it) => namedAsIn(before, it))
  const values = valuesTellingOf(received)
  for (const [key, value] of Object.entries(values)) {
    const earlier = before[key]
    if (Array.isArray(value) && Array.isArray(earlier)) values[key] = [...earlier, ...value]
  }
  updateRecord(collection, id, values)
  const after = currentRecord(collection, id)
  const listed = received.map((it) => withIdsOfItems(after, it))
  keepForRecord(collection, id, listed)

  // An answer that tells of the file has the file's id, and not the record's.
  const [first] = listed
  const fileId = first?.files[0]?.id
  const idField = first?.input.inAnswer.find(({ fact }) => fact === 'id')
  const body = bodyShowing(bound, id)
  const idMember = idField?.path.at(-1)
  if (!idField || !idMember || fileId === undefined) return { value: body }
  return { value: withValueAt(body, keysOf(idField), idValue(idMember, fileId)) }
}

/** Writes the record that uploaded files belong to, and keeps them with it. */
export function uploadToRecord(
  session: Session,
  { record: binding, isBelowRecord }: UploadBinding,
  request: WorldRequest,
  received: Received[],
): WorldAnswer | undefined {
  if (!binding) return undefined
  const bound = bindRequest(session, binding, request)
  return session.writes.allOrNothing(() => {
    if (binding.action === 'create') return createEach({ ...bound, binding }, received)
    if (isBelowRecord) return attach({ ...bound, binding }, received)
    const answer = update(withFileValues({ ...bound, binding }, received))
    const form = request.inputs.form
    const id = idOf(bound, binding.id, isPlainObject(form) ? form : undefined)
    if (id !== undefined) keepForRecord(bound.collection, id, received)
    return answer
  })
}

/** Keeps files that belong to no record. `answer` may have given them ids. */
export function keepLooseFiles(
  { writes }: Session,
  { operation }: UploadBinding,
  request: WorldRequest,
  { received, answer }: { received: readonly Received[]; answer: unknown },
): void {
  const path = pathOf(request)
  writes.allOrNothing(() => {
    if (operation.definition.method === 'PUT') dropFilesAtPath(writes, path)
    for (const { input, files } of received) {
      const keys = input.inAnswer.find(({ fact }) => fact === 'id')?.path.map(({ key }) => key)
      for (const [index, file] of files.entries()) {
        const id = keys && valueAt(Array.isArray(answer) ? answer[index] : answer, keys)
        keepFile(writes, { ...file, label: input.label, path, id: id ? String(id) : undefined })
      }
    }
  })
}
