import { nounOf, ruleFinder } from '../../names/index.js'
import type { Member, Shape } from '../../schema/index.js'
import { fileLabelOf } from './names.js'
import { pictureKindOf } from './pictures.js'

/** `preview` is the URL too, but only of a picture. `id` is whatever an answer calls the file by. */
export type FileFact = 'url' | 'preview' | 'name' | 'type' | 'size' | 'extension' | 'id'

/** A property that tells of an uploaded file. A list on its path has an item for each file. */
export interface FileField {
  path: Member[]
  fact: FileFact
  /** For a size that is not in bytes. */
  bytesPerUnit?: number
}

/** These are about a file wherever they stand. */
const statedFactOf = ruleFinder<FileFact>([
  ['file_name file_names =original_name', 'name'],
  ['content_type mime_type =media_type =mime =file_type', 'type'],
  ['file_size size_bytes size_in_bytes byte_size =content_length =file_size_in_byte', 'size'],
  ['=file_url =file_uri =download_url =download_link =content_url =public_url =secure_url', 'url'],
  ['size_kb size_in_kb size_mb size_in_mb', 'size'],
  ['=file_extension', 'extension'],
])

/** These are about a file only in an object that stands for one. */
const bareFactOf = ruleFinder<FileFact>([
  ['=name', 'name'],
  ['=type', 'type'],
  ['=size =bytes =length', 'size'],
  ['=url =uri =src =href =link =location =source_url =original_url', 'url'],
  ['=thumbnail =thumbnail_url =thumb_url =preview_url', 'preview'],
  ['=extension =ext', 'extension'],
])

const MAX_DEPTH = 2
const PICTURE_SUFFIX = /_(image|img|photo|picture|pic)$/
const URL_SUFFIX = /_(url|uri|src|link|path)s?$/

const bytesPerUnitOf = ruleFinder([
  ['kb', 1024],
  ['mb', 1024 ** 2],
])

const itemOf = ({ shape }: Member): Shape => shape.element ?? shape

function canHold(member: Member, fact: FileFact): boolean {
  const { kind, values, isMoment } = itemOf(member)
  if (values.length > 0) return fact === 'type' && values.every((it) => String(it).includes('/'))
  return kind === 'string' ? !isMoment : kind === 'number' && fact === 'size'
}

export interface FileClues {
  /** Which of several files it is, such as `avatar`. */
  label: string
  /** Whether the object stands for the file, and is not something that has one. */
  isFile: boolean
  /** In a record a `path` may be its place among folders. Elsewhere it says where the file is. */
  isRecord: boolean
}

/** `avatar`, `avatarUrl`, `avatarImage` or `avatarSize`, for the label `avatar`. */
function labelledFactOf({ name }: Member, label: string): FileFact | undefined {
  const subject = name.replace(URL_SUFFIX, '')
  const isLabelled = [subject, subject.replace(PICTURE_SUFFIX, '')]
    .map((it) => fileLabelOf(it))
    .includes(label)
  const isNamedFile = label ? isLabelled : /^(file|attachment)s?$/.test(subject)
  if (isNamedFile && !statedFactOf(name)) return 'url'
  if (!label || !name.startsWith(`${label}_`)) return undefined
  const rest = name.slice(label.length + 1)
  return statedFactOf(rest) ?? bareFactOf(rest)
}

/** The property that shows the object's picture, where it has just one: `imageUrl`, `photoUrls`. */
function onlyPictureIn(shape: Shape): FileField[] {
  const pictures = [...shape.members.values()].filter(
    (member) =>
      pictureKindOf(nounOf(member.name.replace(URL_SUFFIX, ''))) && canHold(member, 'url'),
  )
  return pictures.length === 1 ? [{ path: pictures, fact: 'preview' }] : []
}

function fieldsAt(member: Member, clues: FileClues, depth: number): FileField[] {
  const { label, isFile } = clues
  const labelled = labelledFactOf(member, label)
  const item = itemOf(member)
  if (item.kind === 'object') {
    const isAroundFile = isFile && /^(data|result|attributes|meta|metadata)$/.test(member.name)
    if (depth >= MAX_DEPTH || (labelled !== 'url' && !isAroundFile)) return []
    const within = findFileFields(item, { ...clues, isFile: true }, depth + 1)
    return within.map((field) => ({ ...field, path: [member, ...field.path] }))
  }
  const stated = isFile || !label ? statedFactOf(member.name) : undefined
  const fact = labelled ?? stated ?? (isFile ? bareFactOf(member.name) : undefined)
  if (!fact || !canHold(member, fact)) return []
  const bytesPerUnit = fact === 'size' ? bytesPerUnitOf(member.name) : undefined
  return [{ path: [member], fact, ...(bytesPerUnit && { bytesPerUnit }) }]
}

/** The properties of a record or an answer that tell of an uploaded file. */
export function findFileFields(shape: Shape, clues: FileClues, depth = 0): FileField[] {
  const found = [...shape.members.values()].flatMap((member) => fieldsAt(member, clues, depth))
  // Alone, or beside a `mimeType` or `attributes`, a `type` says what kind of record it is.
  const types = found.filter(({ fact }) => fact === 'type')
  const isTypeOfFile = found.length > 1 && types.length === 1 && !shape.find('attributes')
  const fields = found.filter(({ path }) => isTypeOfFile || path[0]?.name !== 'type')
  const hasUrl = fields.some(({ fact }) => fact === 'url' || fact === 'preview')
  if (hasUrl) return fields
  const path = clues.isFile && !clues.isRecord ? shape.find('path') : undefined
  if (path && canHold(path, 'url')) return [...fields, { path: [path], fact: 'url' }]
  const mayBePicture = !clues.label || pictureKindOf(clues.label)
  return mayBePicture ? [...fields, ...onlyPictureIn(shape)] : fields
}

/** Whether an object's own properties say that it stands for a file. */
export function describesFile(shape: Shape): boolean {
  const facts = [...shape.members.values()].map(({ name }) => statedFactOf(name))
  return facts.some((fact) => fact === 'name' || fact === 'type')
}

/** The property by which an answer that is no record names the file for later calls. */
export function findFileId(shape: Shape, depth = 0): FileField[] {
  const member = ['file_id', 'id', 'key', 'file_key'].map((name) => shape.find(name)).find(Boolean)
  if (member) return member.shape.isComposite ? [] : [{ path: [member], fact: 'id' }]
  const wrapper = shape.find('file') ?? shape.find('data')
  if (!wrapper || depth >= MAX_DEPTH) return []
  const within = findFileId(wrapper.shape, depth + 1)
  return within.map((field) => ({ ...field, path: [wrapper, ...field.path] }))
}
