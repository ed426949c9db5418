import { getExtension, getMimeType } from 'hono/utils/mime'
import { bodySchemaOf } from '../../contract/index.js'
import { essenceOf } from '../../media-type.js'
import { valueAt } from '../../objects.js'
import { shapeOf } from '../../schema/index.js'
import {
  keepLooseFiles,
  type Received,
  type UploadBinding,
  type UploadedFile,
  uploadToRecord,
  withFileFacts,
} from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import type { FileStore } from './file-store.js'

const ANY_BYTES = 'application/octet-stream'

/** A body that is a file has no name of its own, so clients may send one beside it. */
function nameOfBody({ connection, raw }: Call): string | undefined {
  const { req } = connection.context
  const [, declared] = /filename="?([^";]+)/i.exec(req.header('content-disposition') ?? '') ?? []
  const inQuery = req.query('filename') ?? req.query('fileName') ?? req.query('name')
  const inPath = Object.values(raw.param ?? {})
    .map(String)
    .findLast((it) => /\.\w+$/.test(it))
  return declared || inQuery || inPath
}

function describe({ type, size }: Blob, given: string | undefined): Omit<UploadedFile, 'key'> {
  const name = given ?? `file.${getExtension(essenceOf(type)) ?? 'bin'}`
  return { name, type: type || (getMimeType(name) ?? ANY_BYTES), size }
}

/** The files of a request, and their contents by key. */
function receive(
  call: Call,
  { inputs }: UploadBinding,
  store: FileStore,
): { received: Received[]; contents: Map<string, Blob> } {
  const contents = new Map<string, Blob>()
  const received = inputs.map((input) => {
    const isBody = input.key === undefined
    const sent = isBody ? call.raw.body : valueAt(call.raw.form, [input.key ?? ''])
    const blobs = [sent].flat().filter((it): it is File => it instanceof Blob)
    const files = blobs.map((blob) => {
      const file = store.describe(call.scope, describe(blob, isBody ? nameOfBody(call) : blob.name))
      contents.set(file.key, blob)
      return file
    })
    return { input, files, isNameless: isBody && !nameOfBody(call) }
  })
  return { received: received.filter(({ files }) => files.length > 0), contents }
}

/** How to go on from an upload. */
export interface AfterUpload {
  /** Answers as if the request had no file. */
  withoutFiles(): Promise<Answer>
  /** Makes the answer of what the world did, which may have been nothing. */
  answerWith(outcome: ReturnType<typeof uploadToRecord>): Promise<Answer>
}

/** Keeps the files of a request, and answers with what they are called and where they are. */
export function upload(
  call: Call,
  binding: UploadBinding,
  store: FileStore,
  after: AfterUpload,
): Promise<Answer> {
  const { received, contents } = receive(call, binding, store)
  if (received.length === 0) return after.withoutFiles()
  call.fileKeys = [...contents.keys()]
  const keepsBytes = binding.keepsBytes && !call.world.isStateless

  async function write(): Promise<Answer> {
    const session = call.world.openSession()
    const request = worldRequestOf(call)
    const answer = await after.answerWith(
      withRefusals(() => uploadToRecord(session, binding, request, received)),
    )
    const schema = bodySchemaOf(answer.reply)
    const value = schema
      ? withFileFacts(shapeOf(schema), answer.value, received, call.raw.form)
      : answer.value
    if (keepsBytes && !binding.record) {
      withRefusals(() => keepLooseFiles(session, binding, request, { received, answer: value }))
    }
    return { ...answer, value }
  }
  return keepsBytes ? store.storing(contents, write) : write()
}
