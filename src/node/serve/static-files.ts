import { realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import type { Context } from 'hono'
import { pathBelow } from '../../contract/catalog.js'
import { decodeText } from '../../contract/router.js'
import { isUpgrade, targetOf } from '../../server/request/context.js'
import type { Runtime } from '../../server/runtime/runtime.js'
import { SourceError } from '../../source-error.js'
import { isInside } from '../files/read-text.js'
import { isPageVisit } from './page-visit.js'

const HIDDEN = /(^|[\\/])\.(?!well-known\/)/

/** The file at a URL's path below a folder. Never a hidden one, nor one that a link leads out to. */
export function fileBelow(folder: string, path: string): string | undefined {
  const name = decodeText(path)
  try {
    // The folder is found anew each time, since a build may replace it.
    const [root, file] = [realpathSync(folder), realpathSync(join(folder, name))]
    return !HIDDEN.test(name) && isInside(root, file) && statSync(file).isFile() ? file : undefined
  } catch {
    return undefined
  }
}

async function sendFile(context: Context, path: string): Promise<Response | undefined> {
  // The next build may change any file.
  const onFound = (): void => context.header('cache-control', 'no-cache')
  return (await serveStatic({ path, onFound })(context, async () => {})) ?? undefined
}

/** Serves a built single-page app under the server's base: its files, and `index.html` for a visit to any other page. */
export function staticSite(runtime: Runtime, given: string): NonNullable<Runtime['site']> {
  const folder = resolve(given)
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new SourceError(
      given,
      'there is no such folder to serve. Build the app first, or check the path.',
    )
  return async (context) => {
    const { req } = context
    const [whole = '', query] = targetOf(context).split(/(?=\?)/)
    const path = pathBelow(runtime.base, whole)
    if (!path || !/^(GET|HEAD)$/.test(req.method) || isUpgrade(context)) return undefined
    const isVisit = isPageVisit(runtime, whole, (name) => req.header(name), runtime.base)
    // Without the slash, the page's relative links would miss the base.
    if (isVisit && whole === runtime.base) return context.redirect(`${whole}/${query ?? ''}`)
    const mayBePage = isVisit || !runtime.catalog.matchRoutes(path).length
    const names = [
      path,
      ...(mayBePage ? [`${path}/index.html`] : []),
      ...(isVisit ? [`${path}.html`, 'index.html'] : []),
    ]
    const file = names.map((name) => fileBelow(folder, name)).find(Boolean)
    return file ? sendFile(context, file) : undefined
  }
}
