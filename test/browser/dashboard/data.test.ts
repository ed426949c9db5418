import { expect, test } from 'vitest'
import { shop } from '../../control/shop.js'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const openDashboard = useDashboard()

test('a record is added, edited and deleted, and the API agrees', async () => {
  const { page, get, press } = await openDashboard('data')
  const names = async () => (await get('/pets')).body.map(({ name }: { name: string }) => name)
  const row = page.getByRole('row', { name: /Zebedee/ })
  await press('Add')
  await page.getByLabel('name', { exact: true }).fill('Zebedee')
  await page.getByLabel('category').fill('{"name":7}')
  await press('Save')
  await expectText(page.locator('.field.invalid')).toMatch(/category.*name: .*expected string/s)
  await expectAccessible(page)
  await page.getByLabel('category').fill('')
  await press('Save')
  await row.waitFor()
  await expectAccessible(page)
  expect(await names()).toContain('Zebedee')

  await row.getByRole('button').press('Enter')
  await page.getByLabel('name', { exact: true }).fill('Zebedee II')
  await page.keyboard.press('Enter')
  await expectText(row).toContain('Zebedee II')
  expect(await names()).toContain('Zebedee II')

  await row.click()
  await press('Delete')
  await row.waitFor({ state: 'detached' })
  expect(await names()).not.toContain('Zebedee II')
})

test("others' writes show up, pages turn, and a reset brings back the start", async () => {
  const { page, server, press } = await openDashboard('data/pets')
  const count = page.locator('.records .count').first()
  const atStart = `${server.world.count('pets')} records`
  await expectText(count).toBe(atStart)
  server.world.replace(
    'pets',
    Array.from({ length: 60 }, (_, at) => ({ name: `Pet ${at}` })),
  )
  await expectText(count).toBe('60 records')
  await press('Next')
  await expect.poll(() => page.locator('tbody tr').count()).toBe(10)
  await page.goBack()
  await expect.poll(() => page.locator('tbody tr').count()).toBe(50)
  await press('Reset')
  await expectText(count).toBe(atStart)
})

test('an API without collections says so', async () => {
  const { page } = await openDashboard('data', {}, { wallet: shop.wallet })
  await expectText(page.locator('.empty')).toContain('This API keeps no records')
})
