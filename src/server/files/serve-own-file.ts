import type { Context } from 'hono'
import { askedSize } from '../../conventions/index.js'
import { drawPicture, PICTURE_TYPES, pictureAt } from '../../fake/index.js'
import { FILES_PATH, PICTURES_PATH } from '../../own-urls.js'
import { ownRefusal } from '../validation/refusal.js'
import type { FileStore } from './file-store.js'
import { guardHeaders, sendFile } from './send-file.js'

interface OwnFile {
  status: number
  headers: Record<string, string>
  body: string | Blob | Uint8Array
}

function picture({ req }: Context, path: string): OwnFile {
  const found = pictureAt(path)
  if (!found) {
    const example = `${PICTURES_PATH}/photo/any-word/640x480.svg`
    throw ownRefusal(404, `There is no picture at ${path}. A picture's path is like ${example}.`)
  }
  const size = askedSize(new URL(req.url).searchParams, found)
  const headers = { ...guardHeaders(PICTURE_TYPES[found.format]), 'cache-control': 'max-age=86400' }
  return { status: 200, headers, body: drawPicture({ ...found, ...size }) }
}

/** Answers for the URL of a picture or of an uploaded file. */
export async function ownFileAt(
  context: Context,
  path: string,
  openStore: () => FileStore,
): Promise<OwnFile> {
  if (!path.startsWith(FILES_PATH)) return picture(context, path)
  const [, key = ''] = path.slice(FILES_PATH.length).split('/')
  const store = openStore()
  const file = store.find(key)
  if (file)
    return sendFile(file, await store.contentOf(file), { range: context.req.header('range') })
  const causes = 'It was replaced, deleted or reset, or sent to a server that kept no --state.'
  throw ownRefusal(404, `There is no uploaded file at ${path}. ${causes}`)
}
