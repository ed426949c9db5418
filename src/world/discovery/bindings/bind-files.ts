import { type Operation, representationsOf } from '../../../contract/index.js'
import {
  actionOfVerb,
  asksToSave,
  describesFile,
  type FileField,
  fileLabelOf,
  findFileFields,
  findFileId,
  isFileNoun,
  isUrlText,
  mayBeFileType,
  PHOTO,
  pictureKindOf,
  soundsLikeDownload,
} from '../../../conventions/index.js'
import { isJsonLikeType } from '../../../media-type.js'
import { nounOf, snakeCase } from '../../../names/index.js'
import { areAlike, type Shape, typeOf } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type {
  Binding,
  DiscardBinding,
  DownloadBinding,
  FileBinding,
  FileInput,
  Resource,
  UpdateBinding,
  UploadBinding,
} from '../../model/index.js'
import { isAboutCaller } from '../accounts/find-accounts.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import { bindGuess } from './bind-endpoint.js'

type BindingOf = (operation: Operation) => Binding | undefined

const isFile = (shape: Shape): boolean =>
  typeOf((shape.element ?? shape).schema) === 'file' ||
  shape.options.some((option) => typeOf(option) === 'file')

/** The fields of a form that take files. `undefined` stands for a body that is a file. */
function fileKeysOf({ signature }: Endpoint): (string | undefined)[] {
  const { definition } = signature.operation
  if (definition.kind !== 'endpoint') return []
  const { input, accepts } = definition
  const fields = [...(signature.body('form')?.members.values() ?? [])]
  const keys = fields.filter(({ shape }) => isFile(shape)).map(({ key }) => key)
  // A body of any type that the mock cannot parse is taken as bytes.
  const takesBytes = input?.body !== undefined && typeOf(input.body) === 'file'
  const isFileBody = takesBytes && (accepts?.some(mayBeFileType) ?? true)
  return isFileBody ? [...keys, undefined] : keys
}

/** The word that says which file an endpoint is about: `avatar` in `/users/:id/avatar/upload`. */
function fileNodeOf({ node }: Endpoint): PathNode {
  const { parent } = node
  const isVerbAfterWord =
    !node.isParameter && parent && !parent.isParameter && !fileLabelOf(node.word)
  return isVerbAfterWord && pictureKindOf(snakeCase(parent.word)) ? parent : node
}

/** The record that a path such as `/users/:id` or `/me` means, as an endpoint at or below it says. */
function recordAt(
  graph: ResourceGraph,
  endpoint: Endpoint,
  node: PathNode | undefined,
): UpdateBinding | undefined {
  if (!node?.parent) return undefined
  // `/users/avatar` is the caller's, but `/users/import` is nobody's.
  const isPicture = pictureKindOf(fileLabelOf(fileNodeOf(endpoint).word)) !== undefined
  const mayBeOneRecord = node.hasItemPath ? isPicture : node.withMethod('GET')
  if (!node.isParameter && !mayBeOneRecord) return undefined

  const guess = { action: 'update', verb: endpoint.node.word, convention: 'a file' } as const
  const fixed = { node, isFixedRecord: true, isPersonal: isAboutCaller(graph, endpoint) }
  const place = node.isParameter ? { node: node.parent } : fixed
  const binding = bindGuess(graph, endpoint, { ...guess, ...place })
  if (binding?.action !== 'update' || binding.resource.plain) return undefined
  // `/files/upload` is below a list, and not below the caller's file.
  const isOneRecord = binding.id.from !== 'caller' || binding.resource.accounts
  return isOneRecord ? { ...binding, effects: [] } : undefined
}

/** The same for the record that an endpoint's path ends in, or that its file is right below. */
function nearestRecord(graph: ResourceGraph, endpoint: Endpoint): UpdateBinding | undefined {
  const node = fileNodeOf(endpoint)
  return recordAt(graph, endpoint, node.isParameter ? node : node.parent)
}

function recordOfUpload(
  graph: ResourceGraph,
  endpoint: Endpoint,
  own: Binding | undefined,
): Pick<UploadBinding, 'record' | 'isBelowRecord'> {
  const { node } = endpoint
  const above = node.isParameter ? undefined : nearestRecord(graph, endpoint)
  const isWrite = own?.action === 'create' || own?.action === 'update' || own?.action === 'replace'
  if (!isWrite || own.resource.plain) return { record: above, isBelowRecord: above !== undefined }
  const isBelowRecord = above?.resource === own.resource && actionOfVerb(node.word) !== 'update'
  return { record: isBelowRecord ? above : own, isBelowRecord }
}

/** Where each file is an item of a list, such as `attachments`: the id of those items. */
function idsOfItems(facts: readonly FileField[]): FileField[] {
  const list = facts[0]?.path[0]
  const id = list?.shape.element?.find('id')
  return list && id ? [{ path: [list, id], fact: 'id' }] : []
}

function inputAt(
  key: string | undefined,
  endpoint: Endpoint,
  { record, isBelowRecord }: Pick<UploadBinding, 'record' | 'isBelowRecord'>,
): FileInput {
  const resource = record?.resource
  const pathLabel = isBelowRecord ? fileLabelOf(fileNodeOf(endpoint).word, resource?.noun) : ''
  const label = pathLabel || fileLabelOf(key ?? '', resource?.noun)
  const hasOneFile = fileKeysOf(endpoint).length === 1
  const isFileRecord = ({ noun, shape }: Resource): boolean =>
    (isFileNoun(noun) || describesFile(shape)) && (!label || (hasOneFile && !isBelowRecord))
  const facts = resource
    ? findFileFields(resource.shape, { label, isFile: isFileRecord(resource), isRecord: true })
    : []
  const itemIds = isBelowRecord ? idsOfItems(facts) : []
  const inRecord = [...facts, ...itemIds]

  const { answer } = endpoint.signature
  const shown = answer?.element ?? answer
  const showsRecord = record?.payload && resource && areAlike(record.payload.record, resource.shape)
  // An attachment's `{ id, name }` also looks like the record that lists it.
  const item = itemIds[0]?.path[0]?.shape.element
  const showsItem = shown && item && [...shown.members.keys()].every((it) => item.members.has(it))
  if (!shown || (showsRecord && !showsItem)) return { key, label, inRecord, inAnswer: [] }
  const inAnswer = findFileFields(shown, { label, isFile: hasOneFile || !label, isRecord: false })
  const hasOwnId = !record || itemIds.length > 0
  return {
    key,
    label,
    inRecord,
    inAnswer: hasOwnId ? [...inAnswer, ...findFileId(shown)] : inAnswer,
  }
}

function bindUpload(
  graph: ResourceGraph,
  endpoint: Endpoint,
  bindingOf: BindingOf,
): UploadBinding | undefined {
  const keys = fileKeysOf(endpoint)
  if (keys.length === 0) return undefined
  const { node, signature } = endpoint
  const { operation } = signature
  const owner = recordOfUpload(graph, endpoint, bindingOf(operation))
  const inputs = keys.map((key) => inputAt(key, endpoint, owner))
  const readsByName = (it: PathNode): boolean => {
    const reader = it.isParameter && isFileNoun(it.noun) ? it.withMethod('GET') : undefined
    return reader !== undefined && bindDownload(graph, reader) !== undefined
  }
  const { answer } = signature
  const keepsBytes =
    owner.record !== undefined ||
    (answer && isUrlText(answer.element ?? answer)) ||
    inputs.some(({ inAnswer }) => inAnswer.length > 0) ||
    (node.withMethod('GET') ?? node.item?.withMethod('GET')) !== undefined ||
    graph.tree.nodes.some(readsByName)
  const convention = 'a body with a file'
  return { operation, action: 'upload', convention, ...owner, inputs, keepsBytes }
}

/** `/candidates/:id/resume`, where one record is given one file. */
function takesOneFile(node: PathNode): boolean {
  const uploader = node.withMethod('PUT', 'POST', 'PATCH')
  const isOne = !node.isParameter && nounOf(node.word) === snakeCase(node.word)
  return isOne && !!node.parent?.isParameter && !!uploader && fileKeysOf(uploader).length > 0
}

/** Why a GET is taken to answer with a file, if it is. */
function reasonForDownload({ signature, node }: Endpoint, types: string[]): string | undefined {
  const { answer } = signature
  const isImage = types.some((type) => type.startsWith('image/'))
  const isText = answer?.kind === 'string' && !types.some(isJsonLikeType)
  if (isImage || (answer && typeOf(answer.schema) === 'file')) return 'an answer that is a file'
  if (answer?.kind === 'array' || answer?.members.size) return undefined
  if (answer?.kind !== 'string' && takesOneFile(node)) return 'the path of an upload'
  const word = node.isParameter ? '' : snakeCase(node.word)
  const isPicture = pictureKindOf(word) && answer?.kind !== 'string'
  const isNamedFile = node.isParameter && isFileNoun(node.noun) && (isText || !types.length)
  return soundsLikeDownload(word) || isPicture || isNamedFile ? 'a path to a file' : undefined
}

/** The receipts at `/bookings/:id/receipts`, for `/receipts/:id/download`. */
function nestedNamesake(graph: ResourceGraph, { lastParameter }: PathNode): Resource | undefined {
  const namesakes = lastParameter ? graph.nodes.withNoun(lastParameter.noun) : []
  return namesakes.map((it) => graph.resourceAt(it)).find((it) => it?.parents.length)
}

function bindDownload(graph: ResourceGraph, endpoint: Endpoint): DownloadBinding | undefined {
  const { node, signature } = endpoint
  const { operation } = signature
  if (operation.definition.kind !== 'endpoint') return undefined
  const types = representationsOf(operation.definition).map(({ contentType }) => contentType)
  const isSaid = graph.corrections.ofOperation(operation)?.said.file === 'download'
  const convention = isSaid ? SAID_BY_USER : reasonForDownload(endpoint, types)
  if (!convention) return undefined

  const record = nearestRecord(graph, endpoint)
  const label = node.isParameter
    ? ''
    : fileLabelOf(fileNodeOf(endpoint).word, record?.resource.noun)
  const named = pictureKindOf(label || (record?.resource.noun ?? node.noun))
  const picture = named ?? (types.some((type) => type.startsWith('image/')) ? PHOTO : undefined)
  const canNameFile = endpoint.parameters.length > 0 || node.withMethod('PUT', 'POST')
  if (!record && !picture && !canNameFile && !isSaid) return undefined
  const isAttachment = asksToSave(node.word)
  const nested = record ? undefined : nestedNamesake(graph, node)
  return { operation, action: 'download', convention, record, nested, label, picture, isAttachment }
}

function bindDiscard(
  graph: ResourceGraph,
  endpoint: Endpoint,
  bindingOf: BindingOf,
): DiscardBinding | undefined {
  const uploader = endpoint.node.withMethod('PUT', 'POST')
  const upload = uploader && bindUpload(graph, uploader, bindingOf)
  if (!upload || (upload.record && !upload.isBelowRecord)) return undefined
  return {
    operation: endpoint.signature.operation,
    action: 'discard',
    convention: 'a DELETE at the path of an upload',
    record: upload.record && nearestRecord(graph, endpoint),
    inputs: upload.inputs,
  }
}

/** What an endpoint does with files, if anything. */
export function bindFiles(
  graph: ResourceGraph,
  endpoint: Endpoint,
  bindingOf: BindingOf,
): FileBinding | undefined {
  if (endpoint.signature.operation.service) return undefined
  if (endpoint.method === 'GET') return bindDownload(graph, endpoint)
  if (endpoint.method === 'DELETE') return bindDiscard(graph, endpoint, bindingOf)
  return bindUpload(graph, endpoint, bindingOf)
}
