import { crc32 } from 'node:zlib'

const CHECKSUM_BYTES = 4

/** Bytes with their checksum at the end, for a cache that may be damaged while it lies on disk. */
export function withChecksum(content: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32BE(crc32(content))
  return Buffer.concat([content, checksum])
}

/** What `withChecksum` was given, or nothing if it has changed since. */
export function verified(stored: Buffer): Buffer | undefined {
  if (stored.length <= CHECKSUM_BYTES) return undefined
  const content = stored.subarray(0, -CHECKSUM_BYTES)
  return stored.readUInt32BE(content.length) === crc32(content) ? content : undefined
}
