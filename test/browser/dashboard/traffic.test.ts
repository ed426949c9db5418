import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { openSocket, serve } from '../../support/server.js'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const openDashboard = useDashboard()

test('requests and messages come in live, with each issue at its property', async () => {
  const { page, server, post, get, press } = await openDashboard('traffic')
  const rows = page.locator('a.entry')
  await expectText(page.locator('.empty')).toContain('No traffic yet')
  server.mock('listPets', [])
  await get('/pets?token=hidden', { 'x-mockdash-scope': 'first' })
  await expectText(rows).toMatch(/200.*GET.*\/pets\?token=\*\*\*.*first.*mock/s)
  await post('/pets', { name: 'Rex', category: { name: 7 } })
  await rows.filter({ hasText: 'POST' }).click()
  await expectText(page.locator('.flagged')).toMatch(/"name": 7\s+.*expected string/)
  await expectAccessible(page)

  const { send } = await openSocket(`${server.url}/chat/a`)
  send({ event: 'say', data: { text: 1 } })
  await press('Problems')
  await expect.poll(() => rows.count()).toBe(2)
  await rows.first().click()
  await expectText(page.locator('.flagged')).toContain('"text": 1')
  await page.reload()
  await expectText(page.locator('.flagged')).toContain('"text": 1')
})

test('a full journal is shown a part at a time, and is filtered, paused and cleared', async () => {
  const { page, server, press } = await openDashboard('traffic')
  for (let id = 1; id <= 1100; id++) await server.fetch(`/pets/${id}`)
  const rows = page.locator('a.entry')
  await expectText(rows.first()).toContain('/pets/1100')
  await expectText(page.locator('.toolbar .count')).toBe('1000 in all')
  expect(await rows.count()).toBe(100)
  await page.getByLabel('Filter traffic').fill('pets/777')
  await expect.poll(() => rows.count()).toBe(1)
  await press('Pause')
  await server.fetch('/pets/7777')
  await page.waitForTimeout(500)
  expect(await rows.count()).toBe(1)
  await press('Resume')
  await expect.poll(() => rows.count()).toBe(2)
  await press('Clear')
  await expectText(page.locator('.empty')).toContain('No traffic yet')
  expect(server.calls()).toEqual([])
})

test("a real back end's drift is marked at its property", async () => {
  const drifted = defineEndpoint({
    method: 'GET',
    path: '/pets/:id',
    response: z.object({ id: z.literal('seven') }),
  })
  const backEnd = await serve({ drifted })
  const { page, get } = await openDashboard('traffic?kind=problems', {
    proxy: backEnd.server.url,
    passthrough: ['getPet'],
  })
  await get('/pets/7')
  await page.locator('a.entry', { hasText: 'proxy' }).click()
  await expectText(page.locator('.flagged').last()).toMatch(/"id": "seven"\s+.*expected number/)
})
