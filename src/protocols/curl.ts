export interface CurlRequest {
  method: string
  url: string
  headers?: Readonly<Record<string, string>>
  body?: string
}

/** Quotes a word for a POSIX shell, where it needs that. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`

/** The curl command that sends a request. */
export function toCurl(
  { method, url, headers = {}, body }: CurlRequest,
  flags: readonly string[] = [],
): string {
  const words = [
    ...flags,
    // curl would read brackets and braces as ranges.
    ...(/[[\]{}]/.test(url) ? ['-g'] : []),
    ...(method === 'HEAD'
      ? ['-I']
      : method === (body === undefined ? 'GET' : 'POST')
        ? []
        : ['-X', method]),
    url,
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', body]),
  ]
  return `curl ${words.map(shellWord).join(' ')}`
}
