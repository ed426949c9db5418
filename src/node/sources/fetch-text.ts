import { SourceError } from '../../source-error.js'
import { decodeBytes, MAX_DOCUMENT_BYTES, tooLarge, type WarnOfFile } from '../files/read-text.js'

const TIMEOUT_SECONDS = 30
const MAX_REDIRECTS = 10

export const isWebUrl = (source: string): boolean => /^https?:\/\//i.test(source)

/** A URL without its password, for messages. */
export const publicUrl = (url: string): string => url.replace(/^(https?:\/\/)[^/]*@/i, '$1')

async function readBody(response: Response, name: string, warn: WarnOfFile): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    size += chunk.length
    if (size > MAX_DOCUMENT_BYTES) throw tooLarge(name)
    chunks.push(chunk)
  }
  return decodeBytes(Buffer.concat(chunks), name, warn)
}

/** `fetch` refuses a URL that holds credentials, so they go in a header. */
function request(url: URL, signal: AbortSignal): Promise<Response> {
  const headers = new Headers({ accept: 'application/json, application/yaml, */*;q=0.5' })
  if (url.username) {
    const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`))
    headers.set('authorization', `Basic ${credentials.toString('base64')}`)
  }
  return fetch(publicUrl(url.href), { headers, signal, redirect: 'manual' })
}

/** Downloads a document, and says where its redirects ended. `mayFollow` is asked about each. */
export async function fetchText(
  address: string,
  warn: WarnOfFile,
  mayFollow: (url: URL) => boolean = () => true,
): Promise<{ url: string; text: string }> {
  const name = publicUrl(address)
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000)
  try {
    let url = new URL(address)
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await request(url, signal)
      if (response.ok) return { url: url.href, text: await readBody(response, name, warn) }
      await response.body?.cancel()
      const location = response.status < 400 && response.headers.get('location')
      if (!location) {
        throw new SourceError(
          name,
          `answered ${response.status}; check the URL, or download the file`,
        )
      }
      url = new URL(location, url)
      if (!isWebUrl(url.href) || !mayFollow(url)) {
        throw new SourceError(
          name,
          `redirects to ${publicUrl(url.href)}; pass --allow-refs to follow it`,
        )
      }
    }
    throw new SourceError(name, `redirects more than ${MAX_REDIRECTS} times; check the URL`)
  } catch (cause) {
    if (cause instanceof SourceError) throw cause
    const failure = ((cause as Error).cause ?? cause) as NodeJS.ErrnoException
    const reason = signal.aborted
      ? `no answer in ${TIMEOUT_SECONDS} s`
      : failure.message || failure.code
    throw new SourceError(
      name,
      `cannot be fetched (${reason}); check the URL and that its server runs`,
      { cause },
    )
  }
}
