import { execFileSync } from 'node:child_process'
import { createApiClient, defineEndpoint } from 'mockdash'
import { afterEach, expect, test, vi } from 'vitest'
import * as z from 'zod'
import { BASE, stubClient } from '../support/stub-fetch.js'

afterEach(() => {
  vi.unstubAllGlobals()
})

const ping = defineEndpoint({ method: 'GET', path: '/ping', response: z.void() })

test('the fetch of Next.js gets its options', async () => {
  const fetch = vi.fn(async (_request, _options) => new Response())
  vi.stubGlobal('fetch', fetch)
  await createApiClient({ apiSchema: { ping }, baseURL: BASE }).call.ping({ next: { tags: ['a'] } })
  expect(fetch.mock.calls[0][1]).toEqual({ next: { tags: ['a'] } })
})

test("a time-out is known as one with React Native's signals, which keep no reason", async () => {
  class BareController extends AbortController {
    abort() {
      super.abort(null)
    }
  }
  vi.stubGlobal('AbortController', BareController)
  vi.stubGlobal('DOMException', undefined)
  const { error } = await stubClient({ ping }, () => new Promise(() => {})).call.ping({
    timeout: 1,
  })
  expect(error).toMatchObject({ name: 'NetworkError', timeout: true })
})

test("React Native's FormData is given a file as its uri, name and type", async () => {
  const input = { form: { photos: z.array(z.file().mime('image/jpeg')) } }
  const upload = defineEndpoint({ method: 'POST', path: '/photos', input, response: z.void() })
  const photo = { uri: 'content://photos/1', name: 'a.jpg', type: 'image/jpeg' }
  const parts = []
  class NativeFormData extends FormData {
    append(...part) {
      parts.push(part)
    }
  }
  vi.stubGlobal('navigator', { product: 'ReactNative' })
  vi.stubGlobal('FormData', NativeFormData)
  await stubClient({ upload }).call.upload.orThrow({ form: { photos: [photo] } })
  expect(parts).toEqual([['photos', photo]])
})

test.each(['index.js', 'cjs/index.js'])(
  "%s loads without TextEncoder, as in Jest's jsdom",
  (file) => {
    const program = `
    delete globalThis.TextEncoder
    delete globalThis.TextDecoder
    const { defineEndpoint } = await import('${new URL(`../../dist/${file}`, import.meta.url)}')
    console.log(typeof defineEndpoint)`
    const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', program])
    expect(String(printed).trim()).toBe('function')
  },
)

test('in React Native, a form with a field called uri is still a form', async () => {
  const input = { form: { uri: z.string() } }
  const share = defineEndpoint({ method: 'POST', path: '/links', input, response: z.void() })
  vi.stubGlobal('navigator', { product: 'ReactNative' })
  const { call, requests } = stubClient({ share })
  await call.share.orThrow({ form: { uri: 'https://example.com' } })
  expect((await requests[0].formData()).get('uri')).toBe('https://example.com')
})
