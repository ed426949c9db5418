// Not `Response.formData()`, which holds several copies of the body in memory, drops the media type
// of a part that has no file name, and refuses the unquoted names that .NET writes.
import { decodeText } from '../../contract/index.js'
import type { Upload } from '../request/read-upload.js'

/** One part of a multipart body, and where its content lies in the body. */
export interface Part {
  name: string
  fileName: string | undefined
  contentType: string | undefined
  start: number
  end: number
}

const CARRIAGE_RETURN = 13
const LINE_BREAK = '\r\n'
const END_OF_HEADERS = '\r\n\r\n'
const MOST_HEADER_BYTES = 8 * 1024
const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;]*))/g

/** Finds the boundaries of a multipart body while it arrives, and keeps none of its bytes. */
export class BoundaryScanner {
  /** Where each delimiter ends. */
  readonly ends: number[] = []
  readonly delimiter: Uint8Array
  private offset = 0
  /** How much of a delimiter the latest bytes are. The first needs no line break before it. */
  private matched = LINE_BREAK.length

  constructor(boundary: string) {
    this.delimiter = new TextEncoder().encode(`${LINE_BREAK}--${boundary}`)
  }

  scan(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      // A delimiter has a carriage return only at its start, so a failed match can start anew.
      if (chunk[at] !== this.delimiter[this.matched]) {
        this.matched = 0
        at = chunk.indexOf(CARRIAGE_RETURN, at)
        if (at < 0) break
      }
      this.matched++
      if (this.matched < this.delimiter.length) continue
      this.ends.push(this.offset + at + 1)
      this.matched = 0
    }
    this.offset += chunk.length
  }
}

/** The parameters of a header such as `Content-Disposition`, by their names in lower case. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>()
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim())
  }
  return parameters
}

/** Browsers escape quotes and line breaks in a name, and nothing else. */
const unescapeName = (name: string): string => name.replace(/%(22|0D|0A)/g, decodeText)

function fileNameIn(disposition: ReadonlyMap<string, string>): string | undefined {
  const extended = disposition.get('filename*')
  if (extended) return decodeText(extended.replace(/^[^']*'[^']*'/, ''))
  const plain = disposition.get('filename')
  return plain && unescapeName(plain)
}

function headerIn(head: string, name: string): string | undefined {
  const line = head.split(LINE_BREAK).find((it) => it.toLowerCase().startsWith(`${name}:`))
  return line?.slice(name.length + 1).trim()
}

function endOfHeaders(bytes: Uint8Array): number | undefined {
  const isEndAt = (at: number): boolean =>
    String.fromCharCode(...bytes.subarray(at, at + END_OF_HEADERS.length)) === END_OF_HEADERS
  const at = bytes.findIndex((byte, index) => byte === CARRIAGE_RETURN && isEndAt(index))
  return at < 0 ? undefined : at + END_OF_HEADERS.length
}

async function readPart(upload: Upload, start: number, end: number): Promise<Part | undefined> {
  // An empty part may share the last line break of its headers with the next delimiter.
  const bytes = await upload.read(
    start,
    Math.min(end + LINE_BREAK.length, start + MOST_HEADER_BYTES),
  )
  const headLength = endOfHeaders(bytes)
  if (headLength === undefined) return undefined
  const head = new TextDecoder().decode(bytes.subarray(0, headLength))
  const disposition = parametersOf(headerIn(head, 'content-disposition') ?? '')
  const name = disposition.get('name')
  if (name === undefined) return undefined
  return {
    name: unescapeName(name),
    fileName: fileNameIn(disposition),
    contentType: headerIn(head, 'content-type'),
    start: Math.min(start + headLength, end),
    end,
  }
}

/** The parts of a body that the scanner has seen all of. Nothing where it is malformed. */
export async function readParts(
  upload: Upload,
  { ends, delimiter }: BoundaryScanner,
): Promise<Part[] | undefined> {
  const parts: Part[] = []
  for (const [index, start] of ends.entries()) {
    const isLast = String.fromCharCode(...(await upload.read(start, start + 2))) === '--'
    if (isLast) return parts
    const next = ends[index + 1]
    const part = next && (await readPart(upload, start, next - delimiter.length))
    if (!part) return undefined
    parts.push(part)
  }
  return undefined
}
