import { fake } from 'mockdash/fake'
import { expect, test } from 'vitest'
import * as z from 'zod'

test("an item's index is its position, in each of several lists", () => {
  const steps = z.array(z.object({ index: z.int() })).length(3)
  const plans = fake(z.array(z.object({ steps })).length(2))
  expect(plans.map((plan) => plan.steps.map(({ index }) => index).join())).toEqual([
    '0,1,2',
    '0,1,2',
  ])
})

test.each(['b64_data', 'payloadBase64'])('%s is base64', (name) => {
  const text = fake(z.object({ [name]: z.string() }))[name] ?? ''
  expect(atob(text)).toMatch(/^\w+.* \w+/)
})
