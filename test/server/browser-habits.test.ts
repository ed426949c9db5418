import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

test('an optional header that browsers add by themselves is left out where it does not fit', async () => {
  const language = z.enum(['de-DE', 'en-GB'])
  const withHeader = (path: string, schema: z.ZodType) =>
    defineEndpoint({
      method: 'GET',
      path,
      input: { header: { 'Accept-Language': schema } },
      response: z.void(),
    })
  const api = { may: withHeader('/may', language.optional()), must: withHeader('/must', language) }
  const { server, get } = await serve(api)
  const automatic = { 'accept-language': 'en-US,en;q=0.9' }
  expect((await get('/may', automatic)).status).toBeLessThan(300)
  await get('/may', { 'accept-language': 'de-DE' })
  expect(server.calls(api.may).map(({ inputs }) => inputs.header)).toEqual([
    {},
    { 'Accept-Language': 'de-DE' },
  ])
  expect((await get('/must', automatic)).status).toBe(400)
})
