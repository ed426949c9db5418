import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { serve } from '../support/server.js'

const read = (path: string, response: z.ZodType) =>
  defineEndpoint({ method: 'GET', path, response })

test('summaries that embed each other through links which their records lack still end', async () => {
  const Trial = z
    .object({
      id: z.int(),
      title: z.string(),
      year: z.int(),
      get sponsor() {
        return Sponsor.optional()
      },
    })
    .meta({ id: 'Trial' })
  const Sponsor = z
    .object({ id: z.int(), name: z.string(), city: z.string(), trial: z.lazy(() => Trial) })
    .meta({ id: 'Sponsor' })
  const Paper = z.object({ id: z.int(), trial: Trial })
  const { get } = await serve({
    paper: read('/papers/:id', Paper),
    trial: read('/trials/:id', z.object({ id: z.int(), title: z.string(), year: z.int() })),
    sponsor: read('/sponsors/:id', z.object({ id: z.int(), name: z.string(), city: z.string() })),
  })
  for (let id = 1; id <= 25; id++)
    expect(Paper.safeParse((await get(`/papers/${id}`)).body).error).toBeUndefined()
})

test('a record that no value fits comes with a header, and one warning', async () => {
  const { get, warnings } = await serve({
    box: read('/boxes/:id', z.object({ id: z.int(), size: z.int().min(5).max(1) })),
  })
  await get('/boxes/1')
  const { body, headers } = await get('/boxes/2')
  expect([body.id, headers.get('x-mockdash-warning')]).toEqual([
    2,
    expect.stringContaining('at size'),
  ])
  expect(warnings).toEqual([
    expect.stringContaining('GET /boxes/:id: no valid value could be made at size'),
  ])
})
