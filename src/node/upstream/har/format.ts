import { readFileSync } from 'node:fs'
import { SourceError } from '../../../source-error.js'
import { type DecodedText, decodeFile } from '../../files/encoding.js'
import { displayName, fileError, type WarnOfFile } from '../../files/read-text.js'
import { parseJson, repeatedKeyFlaws } from '../../sources/parse-json.js'
import { countKeys } from '../../sources/repeated-keys.js'

export interface HarPair {
  name: string
  value: string
}

/** What replay reads of a HAR 1.2 entry. */
export interface HarEntry {
  request: {
    method: string
    url: string
    headers?: HarPair[]
    postData?: { mimeType?: string; text?: string }
  }
  response: {
    status: number
    headers?: HarPair[]
    /** `text` is without compression, whatever the headers say. */
    content?: { size?: number; mimeType?: string; text?: string; encoding?: string }
  }
  /**
   * In mockdash's own entries: the path of the proxy's URL, which the mock's routes do not have.
   */
  _mockdash?: { prefix: string }
}

export interface Har {
  log: { entries: HarEntry[] }
}

const METHOD = /^[a-z-]+$/i

/** Why an entry is no HAR entry at all, if it is none. */
export function flawOfEntry(entry: HarEntry | null): string | undefined {
  const { request, response } = entry ?? {}
  if (typeof request?.method !== 'string' || !METHOD.test(request.method)) {
    return 'request.method must be a method, such as GET'
  }
  if (!URL.canParse(request.url)) return 'request.url must be a whole URL, with its host'
  return Number.isInteger(response?.status) ? undefined : 'response.status must be a number'
}

function readDecoded(path: string, name: string): DecodedText {
  try {
    return decodeFile(readFileSync(path))
  } catch (error) {
    throw fileError(name, error)
  }
}

/**
 * Gives nothing for an empty file. What was misread is an error where the file will be rewritten,
 * since that would make the loss permanent.
 */
export function readHar(
  path: string,
  warn: WarnOfFile,
  { willRewrite = false } = {},
): Har | undefined {
  const name = displayName(path)
  const { text, doubt, isGarbled } = readDecoded(path, name)
  if (!text.trim()) return undefined
  const har = parseJson(text, name) as Partial<Har> | null
  if (!Array.isArray(har?.log?.entries)) {
    throw new SourceError(name, 'is no HAR file, since it has no log.entries; name another file')
  }
  if (doubt && isGarbled && willRewrite) throw new SourceError(name, doubt)
  if (doubt) warn({ place: name, message: doubt })
  for (const { position, message } of repeatedKeyFlaws(text, countKeys(har))) {
    if (willRewrite) throw new SourceError(name + position, `${message}, so remove the other`)
    warn({ place: name + position, message })
  }
  return har as Har
}
