import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { AxeResults } from 'axe-core'
import { defineApi, defineEndpoint, defineService, defineStream } from 'mockdash'
import type { StartOptions } from 'mockdash/node'
import type { Locator, Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import * as z from 'zod'
import { shop } from '../../control/shop.js'
import { useBrowser } from '../../support/browser.js'
import { serve } from '../../support/server.js'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
const Text = z.object({ text: z.string() })

const everyKind = {
  ...shop,
  info: defineApi({ title: 'Shop', basePath: '/v1', description: 'Sells **pets**.' }),
  upload: defineEndpoint({
    method: 'POST',
    path: '/photos',
    input: {
      form: { photo: z.file(), tags: z.array(z.string()).min(1) },
      cookie: { lang: z.enum(['en']) },
    },
    roles: ['admin'],
    response: z.file(),
  }),
  rows: defineStream({ path: '/rows', transport: 'ndjson', item: Text }),
  chat: defineStream({
    path: '/chat/:room',
    transport: 'websocket',
    server: { said: Text },
    client: { say: Text },
  }),
  desk: defineService({
    path: '/desk',
    protocol: 'endpoint-libs',
    endpoints: {
      ask: defineEndpoint({ code: 1, params: Text, response: Text, roles: ['admin'] }),
      watch: defineEndpoint({ code: 2, response: z.object({}), stream: Text }),
    },
  }),
}

/** Call at the top of a test file. Gives what starts a server and opens a view of its dashboard. */
export function useDashboard() {
  const openPage = useBrowser()
  return async <Api extends object = typeof everyKind>(
    view: string,
    options?: StartOptions,
    api = everyKind as Api,
  ) => {
    const served = await serve(api, { streamInterval: 60_000, ...options })
    const page = await openPage('about:blank', {
      permissions: ['clipboard-read', 'clipboard-write'],
    })
    const strays: string[] = []
    page.on(
      'console',
      (message) =>
        /Content Security Policy|Trusted/.test(message.text()) && strays.push(message.text()),
    )
    page.on(
      'request',
      (request) => request.url().includes(served.server.url) || strays.push(request.url()),
    )
    onTestFinished(() => expect(strays, 'blocked by the policy, or sent elsewhere').toEqual([]))
    const visit = (other: string) => page.goto(`${served.server.url}/__mockdash#/${other}`)
    const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click()
    await visit(view)
    return { ...served, page, visit, press }
  }
}

export const expectText = (locator: Locator) => expect.poll(() => locator.innerText())

/** Runs axe on the page as it is, light at 1280 px and dark at 800 px, and checks that nothing overflows it. */
export async function expectAccessible(page: Page) {
  await page.evaluate(AXE)
  for (const [colorScheme, width] of [
    ['dark', 800],
    ['light', 1280],
  ] as const) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height: 800 })
    const { violations, passes } = await page.evaluate<AxeResults>('axe.run({ preload: false })')
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    )
    expect(found).toEqual([])
    expect(passes.map(({ id }) => id)).toContain('color-contrast')
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width)
  }
}
