import type { Context } from 'hono'
import { Hono } from 'hono'
import { setCookie } from 'hono/cookie'
import { ownValue } from '../../objects.js'
import { CONTROL_PATH } from '../../own-urls.js'
import { bindingsOf } from '../request/context.js'
import type { Exposure } from '../request/exposure.js'
import { Refusal } from '../validation/refusal.js'
import type { ControlEnv } from './env.js'
import { isSameToken, tokenCookieOf } from './guard.js'
import { textResponse } from './responses.js'

const ASSET_TYPES = {
  'dashboard.js': 'text/javascript',
  'dashboard.css': 'text/css',
  'icon.svg': 'image/svg+xml',
}

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ')

/**
 * @param assets The folder's address, relative to the page, since the server may be mounted below
 * any path.
 */
const pageHtml = (assets: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mockdash</title>
<link rel="icon" href="${assets}/icon.svg">
<link rel="stylesheet" href="${assets}/dashboard.css">
<script type="module" src="${assets}/dashboard.js"></script>
<body><noscript>The mockdash dashboard needs JavaScript.</noscript></body>
</html>
`

function assetReaderOf(context: Context): (name: string) => Promise<string> {
  const read = bindingsOf(context).readDashboardAsset
  if (read) return read
  throw new Refusal(
    404,
    'The dashboard is served by mockdash serve, startMockServer and toNodeHandlers. This server has the control API alone.',
  )
}

/**
 * The page. A token in its address is traded for a cookie, so that it stays out of the history and
 * of screenshots.
 */
function dashboardPage(context: Context, exposure: Exposure | undefined): Response {
  const { pathname, protocol } = new URL(context.req.url)
  const token = context.req.query('token')
  // Fails where the page could not load its script.
  assetReaderOf(context)
  if (token && exposure && isSameToken(token, exposure.controlToken())) {
    const attributes = {
      path: CONTROL_PATH,
      httpOnly: true,
      sameSite: 'Lax',
      secure: protocol === 'https:',
    } as const
    setCookie(context, tokenCookieOf(context), token, attributes)
    return context.redirect(attributes.path, 303)
  }
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': POLICY,
    'referrer-policy': 'same-origin',
  }
  return new Response(pageHtml(pathname.endsWith('/') ? 'assets' : '__mockdash/assets'), {
    headers,
  })
}

async function dashboardAsset(context: Context, name: string): Promise<Response> {
  const type = ownValue(ASSET_TYPES, name)
  if (!type) throw new Refusal(404, `The dashboard has no file "${name}"`)
  const readAsset = assetReaderOf(context)
  return textResponse(type, await readAsset(name))
}

export function dashboardRoutes(exposure: Exposure | undefined): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()
  app.get('/', (context) => dashboardPage(context, exposure))
  app.get('/assets/:name', (context) => dashboardAsset(context, context.req.param('name')))
  return app
}
