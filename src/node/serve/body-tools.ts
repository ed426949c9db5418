import type { IncomingMessage } from 'node:http'
import { pipeline, Readable, type Transform } from 'node:stream'
import zlib from 'node:zlib'
import type { BodyTools } from '../../server/index.js'
import { openSpool } from './spool.js'

const DECOMPRESSORS: Record<string, (() => Transform) | undefined> = {
  gzip: zlib.createUnzip,
  deflate: zlib.createUnzip,
  br: zlib.createBrotliDecompress,
  // Node has this one from 22.15.
  zstd: (zlib as { createZstdDecompress?: () => Transform }).createZstdDecompress,
}

export const bodyTools: BodyTools = {
  // Node's web stream of a request reads far ahead of its reader, which would fill the memory.
  unreadChunks(incoming) {
    const stream = incoming as IncomingMessage
    return stream.readableDidRead ? undefined : stream.iterator({ destroyOnReturn: false })
  },
  decompress(chunks, compression) {
    const decompressor = DECOMPRESSORS[compression]?.()
    // An error reaches whoever reads the result.
    return decompressor && pipeline(Readable.from(chunks), decompressor, () => {})
  },
  openSpool,
}
