import type { Context } from 'hono'
import { routePath } from 'hono/route'
import { CONTROL_PATH, type OwnAddress } from '../../own-urls.js'

/** What a path is read against, where the server has no port. */
export const PORTLESS_ORIGIN = 'http://localhost'

/** Where a redirect leads that the contract gives no path on the mock for. */
export const REDIRECT_TARGET = `${CONTROL_PATH}/redirected`

/** How many segments of a path belong to another Hono app, which has mounted ours. */
export function mountDepthOf(context: Context): number {
  const pattern = routePath(context)
  return pattern === '/*' ? 0 : Math.max(0, pattern.split('/').length - 2)
}

/** Where the client of a request reaches the mock. */
export function addressAskedBy(context: Context, base: string): OwnAddress {
  const [url = ''] = context.req.url.split('?', 1)
  const partsOfOrigin = 3
  const root = url.split('/', partsOfOrigin + mountDepthOf(context)).join('/')
  return { root: root.replace(/^ws/, 'http'), base }
}
