import type { UploadedFile } from '../../world/index.js'

/** An answer with a file's bytes, or with the part of them that a `Range` header asks for. */
export interface SentFile {
  status: number
  headers: Record<string, string>
  body: Blob
}

/**
 * A file that is opened as a page runs no script and has an origin of its own, so it cannot reach
 * the dashboard or the app's storage.
 */
const SANDBOX =
  "sandbox; default-src 'none'; img-src data:; media-src 'self'; style-src 'unsafe-inline'"

/** Browsers show these in a viewer of their own, which a sandbox switches off. */
const PLAIN_VIEWER_TYPE = /^(application\/pdf|(audio|video)\/[a-z0-9.-]+)$/

export function guardHeaders(type: string): Record<string, string> {
  const headers = { 'content-type': type, 'x-content-type-options': 'nosniff' }
  return PLAIN_VIEWER_TYPE.test(type) ? headers : { ...headers, 'content-security-policy': SANDBOX }
}

/** The name in ASCII for old clients, and whole as RFC 8187 writes it. */
function dispositionOf(name: string, isAttachment: boolean): string {
  const ascii = name.replace(/[^ -~]|["\\%;]/g, '_')
  const plain = `${isAttachment ? 'attachment' : 'inline'}; filename="${ascii}"`
  if (ascii === name) return plain
  const escaped = Array.from(new TextEncoder().encode(name), (byte) => {
    const character = String.fromCharCode(byte)
    return /[\w.-]/.test(character) ? character : `%${byte.toString(16).padStart(2, '0')}`
  })
  return `${plain}; filename*=UTF-8''${escaped.join('')}`
}

/** One range of bytes, with its end left out. Any other `Range` may be ignored, and is. */
function rangeOf(header: string | undefined, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? []
  if (!first) return last ? [Math.max(0, size - Number(last)), size] : undefined
  if (last && Number(last) < Number(first)) return undefined
  return [Number(first), last ? Math.min(size, Number(last) + 1) : size]
}

export function sendFile(
  { name, type }: UploadedFile,
  content: Blob,
  { range, isAttachment = false }: { range: string | undefined; isAttachment?: boolean },
): SentFile {
  const { size } = content
  const sending = (status: number, body: Blob, more = {}): SentFile => {
    const headers = {
      ...guardHeaders(type),
      'content-disposition': dispositionOf(name, isAttachment),
      'content-length': String(body.size),
      'accept-ranges': 'bytes',
      'cache-control': 'no-cache',
    }
    return { status, body, headers: { ...headers, ...more } }
  }
  const asked = rangeOf(range, size)
  if (!asked) return sending(200, content)
  const [start, end] = asked
  if (start >= end) return sending(416, new Blob([]), { 'content-range': `bytes */${size}` })
  const contentRange = `bytes ${start}-${end - 1}/${size}`
  return sending(206, content.slice(start, end), { 'content-range': contentRange })
}
