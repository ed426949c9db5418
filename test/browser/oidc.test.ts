import { expect, test } from 'vitest'
import { api } from '../oauth/support.js'
import { bundle, serveApp } from '../support/app-page.js'
import { useBrowser } from '../support/browser.js'
import { serve } from '../support/server.js'
import { expectAccessible } from './dashboard/open-dashboard.js'

const openPage = useBrowser()

const script = await bundle(`
  import { UserManager } from 'oidc-client-ts'
  import { createMockServer } from 'mockdash'
  const manager = new UserManager({
    authority: window.issuer,
    client_id: 'my-app',
    scope: 'openid profile email',
    redirect_uri: location.origin + '/callback',
    post_logout_redirect_uri: location.origin + '/signed-out',
    loadUserInfo: true,
    automaticSilentRenew: false,
  })
  Object.assign(window, { manager, createMockServer })
  if (location.pathname === '/callback') window.signingIn = manager.signinCallback()
`)

const ann = { id: 1, email: 'ann@example.com', name: 'Ann <b>Berg</b>', role: 'admin' }

async function openSignInPage(options = {}) {
  const { server } = await serve(api, { strictAuth: true })
  server.world.update('users', 1, ann)
  const app = await serveApp(script)
  const page = await openPage('about:blank')
  await page.context().addInitScript(`window.issuer = '${server.url}'`)
  await page.goto(app)
  await page.evaluate((args) => void manager.signinRedirect(args), options)
  await page.getByRole('heading', { name: 'Sign in' }).waitFor()
  return { page, app }
}

test('oidc-client-ts signs in, renews and signs out', async () => {
  const { page, app } = await openSignInPage()
  const askMe = (token) =>
    page.evaluate(async (token) => {
      const response = await fetch(`${issuer}/me`, {
        headers: { authorization: `Bearer ${token}` },
      })
      return response.ok ? (await response.json()).email : response.status
    }, token)
  // Without a stored refresh token, the client asks in a hidden frame.
  const renewInFrame = () =>
    page.evaluate(async () => {
      await manager.removeUser()
      return manager.signinSilent().catch(({ error }) => error)
    })

  await page.getByRole('button', { name: ann.email }).click()
  await page.waitForURL(`${app}/callback?*`)
  const user = await page.evaluate('signingIn')
  expect(user.profile).toMatchObject({ email: ann.email, name: ann.name })
  expect(await askMe(user.access_token)).toBe(ann.email)

  const refreshed = await page.evaluate('manager.signinSilent()')
  expect(refreshed.access_token).not.toBe(user.access_token)
  expect(await askMe(refreshed.access_token)).toBe(ann.email)
  expect((await renewInFrame()).profile.email).toBe(ann.email)

  await page.evaluate('void manager.signoutRedirect()')
  await page.waitForURL(`${app}/signed-out`)
  expect(await askMe(refreshed.access_token)).toBe(401)
  expect(await renewInFrame()).toBe('login_required')
})

test('the page is accessible, shows text as text, and takes any login', async () => {
  const hint = '"><b>bob</b>'
  const { page, app } = await openSignInPage({ login_hint: hint })
  const field = page.getByLabel('Or any email or username')
  expect(await field.inputValue()).toBe(hint)
  expect(await page.getByRole('listitem').first().innerText()).toContain(ann.name)
  expect(await page.locator('b').count()).toBe(0)
  await expectAccessible(page)

  await field.fill('bob@example.com')
  await field.press('Enter')
  await page.waitForURL(`${app}/callback?*`)
  expect((await page.evaluate('signingIn')).profile.email).toBe('bob@example.com')
})

test('with form_post, the page posts the answer to the app', async () => {
  const { page, app } = await openSignInPage({ response_mode: 'form_post' })
  await page.route(`${app}/callback`, (route) => route.fulfill({ body: 'Received' }))
  const posted = page.waitForRequest(`${app}/callback`)
  await page.getByRole('button', { name: 'Cancel' }).click()
  expect((await posted).postDataJSON()).toMatchObject({ error: 'access_denied' })
})

test('a server inside the page signs tokens too', async () => {
  const page = await openPage(await serveApp(script))
  const tokens = await page.evaluate(async () => {
    const body = new URLSearchParams({ username: 'ann', scope: 'openid' })
    return (await createMockServer({}).fetch('/oidc/token', { method: 'POST', body })).json()
  })
  expect(tokens.id_token).toMatch(/^eyJ/)
})
