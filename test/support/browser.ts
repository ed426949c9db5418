import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { type BrowserContextOptions, chromium } from 'playwright-core'
import { afterAll, expect, onTestFinished } from 'vitest'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  const found = process.env.CHROMIUM ?? onPath.find(existsSync)
  if (!found)
    throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its executable.')
  return found
}

/**
 * Call at the top of a test file. Gives the function that opens a URL in a fresh profile of the file's one Chromium.
 * The page closes with the test, which fails if the page threw.
 */
export function useBrowser() {
  let launched: ReturnType<typeof chromium.launch> | undefined
  afterAll(async () => (await launched)?.close())
  return async (url: string, options?: BrowserContextOptions) => {
    launched ??= chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    })
    const page = await (await (await launched).newContext(options)).newPage()
    const thrown: Error[] = []
    page.on('pageerror', (error) => thrown.push(error))
    onTestFinished(async () => {
      await page.context().close()
      expect(thrown).toEqual([])
    })
    await page.goto(url)
    return page
  }
}
