import { type FileFact, type FileField, signatureOf } from '../../conventions/index.js'
import type { FileBinding, UploadBinding } from '../model/index.js'
import type { Located } from './corrections.js'
import { keysOf } from './location.js'
import type { OperationCorrection } from './types.js'

const FACTS = keysOf<FileFact>({
  url: true,
  preview: true,
  name: true,
  type: true,
  size: true,
  extension: true,
  id: true,
})

const textOfPath = ({ path }: FileField): string => path.map(({ key }) => key).join('.')

/** What is said is about the first file of a form, and of the record if the upload has one. */
function withFacts(
  upload: UploadBinding,
  { said, location }: Located<OperationCorrection>,
): UploadBinding {
  const { answer } = signatureOf(upload.operation)
  const record = upload.record?.resource.shape
  let { inputs } = upload
  for (const [text, fact] of location.at('fileFacts').entries(said.fileFacts)) {
    const place = location.at('fileFacts').at(text)
    const [firstKey = ''] = text.split('.')
    const isInAnswer = !record?.members.has(firstKey) && answer?.members.has(firstKey)
    const shape = isInAnswer || !record ? (answer?.element ?? answer) : record
    if (!shape) throw place.error('the upload has neither a record nor an answer.')
    const isRecord = shape === record
    const path = place.properties(shape, text, isRecord ? 'the record' : 'the answer')
    const added = fact === false ? [] : [{ path, fact: place.oneOf(fact, 'fact of a file', FACTS) }]
    const list = isRecord ? 'inRecord' : 'inAnswer'
    inputs = inputs.map((input, index) => {
      const others = input[list].filter((field) => textOfPath(field) !== text)
      return { ...input, [list]: index === 0 ? [...others, ...added] : others }
    })
  }
  return { ...upload, inputs, keepsBytes: true }
}

/** Lays what the user said over what an operation does with files. */
export function correctFiles(
  found: FileBinding | undefined,
  correction: Located<OperationCorrection> | undefined,
): FileBinding | undefined {
  if (!correction) return found
  const { said, location } = correction
  if (said.file === false) return undefined
  if (said.file !== undefined) {
    location.at('file').oneOf(said.file, 'use of a file', ['download'])
    if (found?.action !== 'download') throw location.at('file').error('only a GET can download.')
  }
  if (said.fileFacts === undefined) return found
  if (found?.action === 'upload') return withFacts(found, correction)
  throw location.at('fileFacts').error('this is for an upload, but its body has no file.')
}
