import { realpathSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import type { Context } from 'hono'
import { decodeText, pathBelow } from '../../contract/index.js'
import type { PluginFactory } from '../../server/index.js'
import { isUpgrade, targetOf } from '../../server/index.js'
import { SourceError } from '../../source-error.js'
import { isInside } from '../files/read-text.js'
import type { ApiPaths } from './page-visit.js'
import { apiPathsOf, isPageVisit } from './page-visit.js'

const HIDDEN = /(^|[\\/])\.(?!well-known\/)/

/**
 * The file at a URL's path below a folder. Never a hidden one, nor one that a link leads out to.
 */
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

/**
 * The file of the app that a request asks for: its own, or `index.html` for a visit to any other
 * page.
 */
async function serveFile(
  context: Context,
  folder: string,
  api: ApiPaths,
): Promise<Response | undefined> {
  const { req } = context
  const [whole = '', query = ''] = targetOf(context).split(/(?=\?)/)
  const path = pathBelow(api.base, whole)
  if (!path || !/^(GET|HEAD)$/.test(req.method) || isUpgrade(context)) return undefined
  const isVisit = isPageVisit(api, whole, (name) => req.header(name), api.base)
  // Without the slash, the page's relative links would miss the base.
  if (isVisit && whole === api.base) return context.redirect(`${whole}/${query}`)
  const names = [path]
  if (isVisit || !api.catalog.matchRoutes(path).length) names.push(`${path}/index.html`)
  if (isVisit) names.push(`${path}.html`, 'index.html')
  const file = names.map((name) => fileBelow(folder, name)).find(Boolean)
  return file ? sendFile(context, file) : undefined
}

/** Serves a built single-page app under the server's base. */
export function staticFilesPlugin(given: string): PluginFactory {
  const folder = resolve(given)
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SourceError(
      given,
      'there is no such folder to serve. Build the app first, or check the path.',
    )
  }
  return (server) => ({ serveFile: (context) => serveFile(context, folder, apiPathsOf(server)) })
}
