import { html, raw } from 'hono/html'
import type { Account } from '../../world/index.js'
import type { OAuthReply, Params } from './oauth-request.js'
import { PAGE_STYLE } from './page-style.js'

// `html` escapes all that is put into it, so the text of users and of requests stays text.

export const LOGIN_FIELD = 'mockdash_login'
export const CANCEL_FIELD = 'mockdash_cancel'

type Html = ReturnType<typeof html>

/** @param script Fixed code, which is the only script that the page may run. */
function page(status: number, title: string, content: Html, script?: string): OAuthReply {
  const nonce = crypto.randomUUID()
  const policy = [
    "default-src 'none'",
    `style-src 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
  ]
  const document = html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · mockdash</title>
<style nonce="${nonce}">${raw(PAGE_STYLE)}</style>
<main>
<h1>${title}</h1>
${content}
</main>
${script && html`<script nonce="${nonce}">${raw(script)}</script>`}
</html>`
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': policy.join('; '),
  }
  return { status, headers, body: String(document) }
}

export function messagePage(status: number, title: string, message: string): OAuthReply {
  return page(status, title, html`<p>${message}</p>`)
}

function accountItem({ login, name, roles }: Account): Html {
  return html`<li><button name="${LOGIN_FIELD}" value="${login}">
<strong>${name ?? login}</strong>
<span class="roles">${roles?.join(', ') ?? 'full access'}</span>
${name && html`<small>${login}</small>`}
</button></li>`
}

/** Its forms post the authorization request again, with the choice. */
export function signInPage(accounts: readonly Account[], params: Params): OAuthReply {
  const query = new URLSearchParams()
  for (const [name, value = ''] of Object.entries(params)) {
    if (name !== LOGIN_FIELD && name !== CANCEL_FIELD) query.set(name, value)
  }
  const action = `?${query}`
  const content = html`<p>Choose a user for <strong>${params.client_id ?? 'the app'}</strong>.</p>
<form method="post" action="${action}"><ul>${accounts.map(accountItem)}</ul></form>
<form method="post" action="${action}" class="other">
<label for="login">Or any email or username</label>
<input id="login" name="${LOGIN_FIELD}" value="${params.login_hint}" required autocapitalize="none">
<button class="primary">Sign in</button>
</form>
<footer>
<small>This is mockdash. It asks for no password.</small>
<form method="post" action="${action}"><button name="${CANCEL_FIELD}">Cancel</button></form>
</footer>`
  return page(200, 'Sign in', content)
}

/** Posts these fields to the app as soon as it loads. */
export function formPostPage(target: URL, fields: URLSearchParams): OAuthReply {
  const inputs = [...fields].map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`,
  )
  const content = html`<form method="post" action="${target.href}">
${inputs}<button class="primary">Continue</button>
</form>`
  return page(200, 'Back to the app', content, 'document.forms[0].submit()')
}
