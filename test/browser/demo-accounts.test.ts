import { expect, test } from 'vitest'
import * as shop from '../../specs/shop.js'
import { serveApp } from '../support/app-page.js'
import { useBrowser } from '../support/browser.js'
import { serve } from '../support/server.js'

const openPage = useBrowser()

const login = { email: 'ann@example.com', password: 'open sesame' }
const ann = { ...login, firstName: 'Ann', lastName: 'Berg' }

/** A page on another port than the demo, and a function that calls the demo from it. */
async function openShop(credentials) {
  const { server } = await serve(shop, { strictAuth: true })
  const page = await openPage(await serveApp(''))
  const call = (method, path, { json, token } = {}) => {
    const headers = { 'content-type': 'application/json' }
    if (token) headers.authorization = `Bearer ${token}`
    const init = { method, credentials, headers, body: JSON.stringify(json) }
    return page.evaluate(
      async ([url, init]) => {
        const response = await fetch(url, init)
        return { status: response.status, body: await response.json().catch(() => undefined) }
      },
      [server.url + path, init],
    )
  }
  return { page, call }
}

test('a page signs up, logs in and out with a token', async () => {
  const { call } = await openShop('omit')
  const { customer } = (await call('POST', '/auth/sign-up', { json: ann })).body
  const again = await call('POST', '/auth/sign-up', { json: ann })
  expect(again).toMatchObject({ status: 409, body: { errors: [{ field: 'email' }] } })
  const wrong = await call('POST', '/auth/login', { json: { ...login, password: 'a guess' } })
  expect(wrong.status).toBe(401)

  const { token } = (await call('POST', '/auth/login', { json: login })).body
  expect((await call('GET', '/me')).status, 'without the token').toBe(401)
  const me = await call('GET', '/me', { token })
  expect(me.body).toMatchObject({ id: customer.id, email: ann.email, firstName: 'Ann' })
  await call('POST', '/auth/logout', { token })
  expect((await call('GET', '/me', { token })).status).toBe(401)
})

test('a page signs up, logs in and out with a cookie', async () => {
  const { page, call } = await openShop('include')
  await call('POST', '/auth/sign-up', { json: ann })
  await call('POST', '/auth/logout')
  expect((await call('GET', '/me')).status).toBe(401)

  await call('POST', '/auth/login', { json: login })
  await page.reload()
  expect((await call('GET', '/me')).body).toMatchObject({ email: ann.email, lastName: 'Berg' })
})

test('the dashboard names a user who can log in', async () => {
  const { server, post } = await serve(shop)
  const page = await openPage(`${server.url}/__mockdash`)
  const email = await page.locator('dd', { hasText: 'any password' }).locator('code').innerText()
  const { body } = await post('/auth/login', { email, password: 'any' })
  expect(body.customer).toMatchObject({ id: 1, email })
})
