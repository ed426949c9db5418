import { fileURLToPath } from 'node:url'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { tempFolder } from '../support/files.js'

const open = useBrowser()

const dollarsIn = (text: string): number => Number(text.replace(/^.*\$|,|\.$/gs, ''))

async function startExample(): Promise<string> {
  const server = await createServer({
    root: fileURLToPath(new URL('../../examples/shop', import.meta.url)),
    cacheDir: tempFolder(),
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => server.close())
  return (await server.listen()).resolvedUrls?.local[0] as string
}

test('the example goes from sign-up to the dashboard, with no mock and no other host', async () => {
  const url = await startExample()
  const page = await open('about:blank')
  const blocked: string[] = []
  await page.context().route(
    ({ href }) => !href.startsWith(url),
    (route) => {
      blocked.push(route.request().url())
      return route.abort()
    },
  )
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click()
  const products = page.getByRole('article')
  const names = () => products.getByRole('heading').allInnerTexts()
  await page.goto(url)

  // Signing up, out and in
  await page.getByLabel('First name').fill('Ann')
  await page.getByLabel('Last name').fill('Berg')
  await page.getByLabel('Email').fill('ann@example.com')
  await page.getByLabel('Password').fill('short')
  await click('Sign up')
  await page.getByText('Use at least 8 characters').waitFor()
  await page.getByLabel('Password').fill('open sesame')
  await click('Sign up')
  await click('Log out')
  await click('I already have an account')
  await page.getByLabel('Email').fill('ann@example.com')
  await page.getByLabel('Password').fill('a guess')
  await click('Log in')
  await page.getByText('The password is wrong').waitFor()
  await page.getByLabel('Password').fill('open sesame')
  await click('Log in')
  await page.getByText('Ann Berg').waitFor()

  // Pictures, paging and search
  const picturesLoaded = () =>
    page.evaluate(() => [...document.images].filter((image) => image.naturalWidth > 0).length)
  await expect.poll(picturesLoaded).toBe(6)
  const [first, second] = await names()
  await click('Next')
  await page.getByText('Page 2 of 5').waitFor()
  await expect.poll(names).not.toContain(first)
  await page.getByLabel('Search').fill(first.toLowerCase())
  await expect.poll(names).toEqual([first])

  // A favorite outlasts a reload.
  await click('Favorite')
  await page.getByText('Favorites (1)').waitFor()
  await page.reload()
  await click('Favorites (1)')
  await expect.poll(names).toEqual([first])
  await click('Favorites (1)')

  // The dashboard, in a second tab
  const dashboard = await page.context().newPage()
  await dashboard.goto(`${url}#/dashboard`)
  const figures = dashboard.getByRole('definition')
  await dashboard.getByText('Live', { exact: true }).waitFor()
  expect(await figures.first().innerText()).toBe('25')
  const revenue = dollarsIn(await figures.nth(1).innerText())

  // An order adds up.
  let sum = 0
  for (const name of [first, first, second]) {
    const product = products.filter({ hasText: name })
    sum += dollarsIn(await product.locator('strong').innerText())
    await product.getByText('Add to cart').click()
  }
  await click('Place order')
  expect(dollarsIn(await page.getByRole('status').innerText())).toBeCloseTo(sum)

  // The open dashboard hears of it.
  await dashboard.getByRole('listitem').filter({ hasText: 'Ann Berg' }).waitFor()
  await expect.poll(() => figures.first().innerText()).toBe('26')
  expect(dollarsIn(await figures.nth(1).innerText())).toBeCloseTo(revenue + sum)
  await dashboard.getByRole('button', { name: '7 days' }).click()
  await dashboard.getByRole('img', { name: 'Visits on each of 7 days' }).waitFor()

  const journal = await (await fetch(`${url}__mockdash/journal`)).json()
  const sources = journal.map((entry) => entry.source)
  expect(sources).toContain('world')
  expect(sources).not.toContain('mock')
  expect(blocked).toEqual([])
})
