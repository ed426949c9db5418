import { expect, test } from 'vitest'
import { openSocket } from '../../support/server.js'
import { expectAccessible, expectText, useDashboard } from './open-dashboard.js'

const openDashboard = useDashboard()

test('conditions apply at once, stay in sight, and one click clears them', async () => {
  const { page, get, press, visit } = await openDashboard('controls', { delay: 1 })
  const inForce = page.getByRole('region', { name: 'In force' })
  await press(/^empty/)
  await expectText(inForce).toMatch(/Scenario empty.*Delay 1 ms/s)
  expect((await get('/pets')).body).toEqual([])
  await page.getByLabel('Delay in ms').fill('soon')
  await page.keyboard.press('Enter')
  await expectText(page.getByRole('alert')).toContain('must be milliseconds')
  await press('100')
  await expectText(inForce).toContain('Error rate 100%')
  expect((await get('/pets')).status).toBe(500)
  await visit('traffic')
  await press('Clear all')
  await inForce.waitFor({ state: 'detached' })
  expect((await get('/pets')).body).not.toEqual([])
})

test('a forced body is validated, served and cleared', async () => {
  const { page, get, press } = await openDashboard('controls')
  await page.getByLabel('Endpoint').selectOption('getPet')
  await page.getByLabel('Status').selectOption('404')
  await page.getByLabel('Body', { exact: true }).selectOption('edited')
  await page.getByLabel('Edited body').fill('{"message":1}')
  await press('Force')
  await expectText(page.getByRole('alert')).toContain('response.message')
  await page.getByLabel('Edited body').fill('{"message":"Gone for a walk"}')
  await press('Force')
  await expectText(page.getByRole('region', { name: 'In force' })).toContain(
    'getPet 404, edited body',
  )
  expect(await get('/pets/1')).toMatchObject({ status: 404, body: { message: 'Gone for a walk' } })
  await expectAccessible(page)
  await press('Clear getPet')
  await expect.poll(async () => (await get('/pets/1')).status).toBe(200)
})

test('what a test forces shows up, and a reset takes it away', async () => {
  const { page, server, press } = await openDashboard('controls')
  const inForce = page.getByRole('region', { name: 'In force' })
  server.force('addPet', { drop: true })
  await expectText(inForce).toContain('addPet dropped')
  await press('Reset the server')
  await inForce.waitFor({ state: 'detached' })
})

test('a message is pushed to a stream', async () => {
  const { page, server, press } = await openDashboard('controls/chat')
  const { received } = await openSocket(`${server.url}/chat/a`)
  await page.getByLabel('Message data').fill('{"text":"News"}')
  await press('Push')
  await expectText(page.getByRole('region', { name: 'Push a message' })).toContain(
    'Sent to 1 client.',
  )
  await expect.poll(() => received).toContainEqual({ event: 'said', data: { text: 'News' } })
})
