import { expect, test } from 'vitest'
import { library } from '../../support/library.js'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const open = useDashboard()
const world = {
  resources: { members: { id: 'badge' }, books: { references: { keeper: 'members' } } },
}

test("a route's page says what the mock does with it", async () => {
  const { page } = await open('endpoints/listBooks', {}, library)
  await expectText(page.getByLabel('What the mock does')).toMatch(/Lists books.*no effect\s+leaf/s)
  await expectAccessible(page)
})

test('the picture has a box for each resource, and a line for each relation', async () => {
  const { page } = await open('data', { world }, library)
  await page.getByRole('link', { name: 'Picture of relations' }).click()
  await expect
    .poll(() => page.locator('.picture .name').allTextContents())
    .toEqual(['books', 'members'])
  expect(await page.locator('.relation').count()).toBe(1)
  await expectAccessible(page)
})
