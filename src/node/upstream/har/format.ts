import { readFileSync } from 'node:fs'
import { SourceError } from '../../../source-error.js'
import { decodeBytes, displayName, fileError } from '../../files/read-text.js'
import { parseJson } from '../../sources/parse-json.js'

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

/** Gives nothing for an empty file. */
export function readHar(path: string): Har | undefined {
  const name = displayName(path)
  let text: string
  try {
    text = decodeBytes(readFileSync(path))
  } catch (error) {
    throw fileError(name, error)
  }
  if (!text.trim()) return undefined
  const har = parseJson(text, name) as Partial<Har> | null
  if (Array.isArray(har?.log?.entries)) return har as Har
  throw new SourceError(name, 'is no HAR file, since it has no log.entries; name another file')
}
