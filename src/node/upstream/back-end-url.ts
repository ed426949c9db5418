/** Reads the address of a real back end: an origin, perhaps with a path. */
export function backEndUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url?.username || url?.password) {
    throw new RangeError('The URL cannot hold a user or password; send them in a header')
  }
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash) {
    throw new RangeError(
      `"${text}" must be an http:// or https:// URL without a query, such as http://localhost:3000`,
    )
  }
  return url
}
