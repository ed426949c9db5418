import { isJsonType } from '../../media-type.js'
import { nameTest, nounOf, snakeCase } from '../../names/index.js'

/** These say that something is a file or what is done with it, and not which file it is. */
const GENERIC_WORDS = new Set(
  `file upload download content data blob body binary raw original stream attachment bytes
   get set add put update change new`.split(/\s+/),
)

/**
 * Which of a record's files a form's field or a path's word means: `avatar` for `uploadAvatar`.
 * The empty text is the file that the record stands for.
 */
export function fileLabelOf(word: string, recordNoun = ''): string {
  const ownWords = recordNoun.split('_')
  const words = snakeCase(word).split('_')
  const tellsApart = (it: string): boolean =>
    !GENERIC_WORDS.has(it) && !GENERIC_WORDS.has(nounOf(it)) && !ownWords.includes(nounOf(it))
  return words.filter(tellsApart).map(nounOf).join('_')
}

/** Whether records of this noun are files, so that their `name` and `size` are a file's. */
export const isFileNoun = nameTest(
  'file upload attachment document image photo picture media medium asset blob video recording',
)

/** Whether the last word of a path, in snake_case, promises the content of a file. */
export const soundsLikeDownload = nameTest(
  'download download_* =content =raw =file =blob =original',
)

/** Whether the last word of a path asks for a file to be saved, and not shown. */
export const asksToSave = (word: string): boolean => /download/i.test(word)

/** Whether a body of this media type may be a file, and is no form or other record of fields. */
export const mayBeFileType = (type: string): boolean =>
  !/^application\/.*(\bform\b|formdata|msgpack|protobuf|cbor|bson)/.test(type) && !isJsonType(type)
