import { defineWebhook } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { backEnd } from '../../support/back-end.js'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const openDashboard = useDashboard()

test('a webhook is sent by hand, and shows in the traffic', async () => {
  const api = { greeted: defineWebhook({ input: { json: z.object({ text: z.literal('Hi') }) } }) }
  const { url, received } = await backEnd()
  const { page, press, visit } = await openDashboard('controls', {}, api)
  await press('Send now')
  await expectText(page.getByRole('alert')).toContain('has no receiver')
  await page.getByLabel('Receiver').fill(url)
  await press('Send now')
  await expectText(page.getByRole('region', { name: 'Webhooks' })).toContain('answered 200')
  expect(String(received[0]?.body)).toBe('{"text":"Hi"}')
  await expectAccessible(page)
  await visit('traffic')
  await expectText(page.getByRole('region', { name: 'Entries' })).toContain('webhook')
})
