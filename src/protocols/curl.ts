import { isJsonLikeType } from '../media-type.js'

export interface CurlRequest {
  method: string
  url: string
  headers?: Readonly<Record<string, string>>
  body?: string | undefined
}

/** Quotes a word for a POSIX shell, where it needs that. */
const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`

/**
 * Quotes a word for cmd.exe and PowerShell, which agree only on double quotes. Within them, curl
 * reads two quotes as one, and PowerShell does too. A header has no escape for `$`, so there
 * PowerShell's own is used.
 */
const windowsWord = (word: string): string =>
  /^[\w+=:./-]+$/.test(word) ? word : `"${word.replaceAll('"', '""').replace(/[$`]/g, '`$&')}"`

/**
 * Within double quotes, PowerShell expands `$name` and takes a backtick as an escape. No way to quote
 * them suits cmd.exe too, so they are written in the escapes of a URL or of JSON.
 */
function withoutExpansions({ url, body, ...request }: CurlRequest): CurlRequest {
  const hexOf = (sign: string): string => sign.charCodeAt(0).toString(16)
  const isJson = isJsonLikeType(request.headers?.['content-type'] ?? '')
  return {
    ...request,
    url: url.replace(/[$`]/g, (sign) => `%${hexOf(sign)}`),
    body: isJson ? body?.replace(/[$`]/g, (sign) => `\\u00${hexOf(sign)}`) : body,
  }
}

/** Names the method, unless it is the one that curl would choose. */
function methodFlags(method: string, hasBody: boolean): string[] {
  if (method === 'HEAD') return ['-I']
  const implied = hasBody ? 'POST' : 'GET'
  return method === implied ? [] : ['-X', method]
}

/** The curl command that sends a request. */
export function toCurl(
  request: CurlRequest,
  flags: readonly string[] = [],
  isWindows = false,
): string {
  const { method, url, headers = {}, body } = isWindows ? withoutExpansions(request) : request
  const words = [
    ...flags,
    // curl would read brackets and braces as ranges.
    ...(/[[\]{}]/.test(url) ? ['-g'] : []),
    ...methodFlags(method, body !== undefined),
    url,
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', body]),
  ]
  // In Windows PowerShell, `curl` is another command.
  if (isWindows) return `curl.exe ${words.map(windowsWord).join(' ')}`
  return `curl ${words.map(shellWord).join(' ')}`
}
