import type { Operation } from '../../contract/index.js'
import type { FileField, PictureKind } from '../../conventions/index.js'
import type { CreateBinding, UpdateBinding } from './binding.js'
import type { Resource } from './resource.js'

/** What one operation does with files, beside what its binding does with records. */
export type FileBinding = UploadBinding | DownloadBinding | DiscardBinding

interface FileBindingBase {
  operation: Operation
  /** The name of the convention that said so. */
  convention: string
}

/** One place in a request that holds a file, or several. */
export interface FileInput {
  /** The field of the form. Without one, the whole body is the file. */
  key: string | undefined
  /** Tells the files of one record apart: `avatar`. It is empty for the record's own file. */
  label: string
  /** The properties of the record that tell of the file. */
  inRecord: FileField[]
  /** The same in the answer, where that shows no record. */
  inAnswer: FileField[]
}

export interface UploadBinding extends FileBindingBase {
  action: 'upload'
  /** The write to the record that the files belong to, if they belong to one. */
  record: CreateBinding | UpdateBinding | undefined
  /** At a path such as `/users/:id/avatar`, the form's other fields are not about the record. */
  isBelowRecord: boolean
  inputs: FileInput[]
  /** Whether anything could ask for the bytes again. */
  keepsBytes: boolean
}

export interface DownloadBinding extends FileBindingBase {
  action: 'download'
  /** Says which record's file is meant. Without it, the path names the file. */
  record: UpdateBinding | undefined
  /** `/receipts/:id/download` names one of these without the booking that it is kept under. */
  nested: Resource | undefined
  label: string
  /** What to draw where nothing was uploaded. */
  picture: PictureKind | undefined
  /** Whether a browser is told to save the file, and not to show it. */
  isAttachment: boolean
}

/** `DELETE /users/:id/avatar`, which takes back the upload at the same path. */
export interface DiscardBinding extends FileBindingBase {
  action: 'discard'
  record: UpdateBinding | undefined
  inputs: FileInput[]
}
