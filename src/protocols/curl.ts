export interface CurlRequest {
  method: string
  url: string
  headers?: Readonly<Record<string, string>>
  body?: string
}

/** Quotes a word for a POSIX shell, where it needs that. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`

/**
 * Quotes a word for cmd.exe and PowerShell, which agree only on double quotes. Within them, curl
 * reads two quotes as one, and PowerShell does too.
 */
const windowsWord = (word: string): string =>
  /^[\w+=:./-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`

/** Names the method, unless it is the one that curl would choose. */
function methodFlags(method: string, hasBody: boolean): string[] {
  if (method === 'HEAD') return ['-I']
  const implied = hasBody ? 'POST' : 'GET'
  return method === implied ? [] : ['-X', method]
}

/** The curl command that sends a request. */
export function toCurl(
  { method, url, headers = {}, body }: CurlRequest,
  flags: readonly string[] = [],
  isWindows = false,
): string {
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
