export {
  describesFile,
  type FileFact,
  type FileField,
  findFileFields,
  findFileId,
} from './file-fields.js'
export { isUrlText, linkTargetOf } from './links.js'
export { asksToSave, fileLabelOf, isFileNoun, mayBeFileType, soundsLikeDownload } from './names.js'
export { AVATAR, askedSize, PHOTO, type PictureKind, pictureKindOf } from './pictures.js'
