import { replyOf, successStatus } from '../../contract/index.js'
import { askedSize, type PictureKind } from '../../conventions/index.js'
import {
  drawPicture,
  PICTURE_TYPES,
  type Picture,
  pathOfPicture,
  placeOf,
} from '../../fake/index.js'
import { essenceOf } from '../../media-type.js'
import { OWN_ORIGIN } from '../../own-urls.js'
import { type DownloadBinding, fileToDownload, urlOfFile } from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import { chooseBody } from '../request/choose-body.js'
import type { FileStore } from './file-store.js'
import { sendFile } from './send-file.js'

const FORMATS: Readonly<Record<string, Picture['format']>> = {
  'image/svg+xml': 'svg',
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/jpg': 'jpg',
  'application/octet-stream': 'png',
}

/** The picture at a path. A query changes its size, and not what it shows. */
function pictureFor(call: Call, kind: PictureKind, format: Picture['format']): Picture {
  const place = placeOf(call.seed, ...Object.values(call.raw.param ?? {}).map(String))
  const person = place % 2 ? 'woman' : 'man'
  const { searchParams } = new URL(call.connection.context.req.url)
  const motif = kind.motif === 'avatar' ? person : kind.motif
  return { motif, seed: place.toString(36), ...askedSize(searchParams, kind), format }
}

/** Answers with an uploaded file, else with a picture. Nothing where there is neither. */
export async function download(
  call: Call,
  binding: DownloadBinding,
  store: FileStore,
): Promise<Answer | undefined> {
  const { operation, connection, world } = call
  const { req } = connection.context
  const file = withRefusals(() =>
    fileToDownload(world.openSession(), binding, worldRequestOf(call)),
  )
  const status = successStatus(operation)
  const declared = replyOf(operation, status)
  // The body is not encoded as the contract says, since it has a type of its own.
  const found = { status, source: 'world', reply: { headers: declared?.headers } } as const
  const { picture, isAttachment } = binding

  if (status >= 300) {
    const drawn = picture && OWN_ORIGIN + pathOfPicture(pictureFor(call, picture, 'png'))
    const location = file ? urlOfFile(file) : drawn
    return location ? { ...found, headers: { location } } : undefined
  }
  if (file) {
    const content = await store.contentOf(file)
    const sent = sendFile(file, content, { range: req.header('range'), isAttachment })
    return { ...found, status: sent.status, headers: sent.headers, value: sent.body }
  }
  const chosen = declared && chooseBody(declared, req.header('accept'))
  const type = essenceOf(chosen?.contentType ?? PICTURE_TYPES.png)
  const format = FORMATS[type]
  if (!picture || !format) return undefined
  const content = drawPicture(pictureFor(call, picture, format))
  const value = typeof content === 'string' ? new TextEncoder().encode(content) : content
  return { ...found, source: 'fake', value, headers: { 'content-type': type } }
}
