import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { make } from './samples.js'

const like = (example: unknown, schema: z.ZodType = z.string()) =>
  schema.meta({ examples: [example] })

describe('an example URL that names its record', () => {
  const Repository = z.object({
    id: like(1, z.int()),
    name: like('hello'),
    full_name: like('cat/hello'),
    owner: z.object({ login: like('cat') }),
    tags_url: like('https://hello/v1/repos/cat/hello/tags{/tag}'),
    clone_url: like('https://example.com/cat/hello.git', z.url()),
    badge_url: like('https://example.com/1/hello-again', z.url()),
    short_url: like('https://x.io/hello', z.url().max(18)),
  })

  test('names each record instead, in whole segments of its path alone', () => {
    const overrides = { id: 7, name: 'Big Plans', owner: { login: 'ada' } }
    expect(fake(Repository, { overrides })).toMatchObject({
      full_name: 'ada/big-plans',
      tags_url: 'https://hello/v1/repos/ada/big-plans/tags{/tag}',
      clone_url: 'https://example.com/ada/big-plans.git',
      badge_url: 'https://example.com/7/hello-again',
      short_url: 'https://x.io/hello',
    })
  })

  test('follows the names that are made for the rows of a list', () => {
    const rows = fake(z.array(Repository).length(5))
    expect(new Set(rows.map((row) => row.clone_url)).size).toBe(5)
    for (const row of rows) expect(row.badge_url).toContain(`/${row.id}/`)
  })

  test('gives way to an override, and to ignoring examples', () => {
    expect(fake(Repository, { overrides: { tags_url: 'mine' } }).tags_url).toBe('mine')
    expect(make(Repository, { examples: false }).value.tags_url).not.toContain('{/tag}')
  })
})

test('a part names the record that holds it, where it can hold that id', () => {
  const balance = z.object({
    customer: z.string(),
    customer_id: z.string(),
    customerId: z.boolean(),
  })
  const Customer = z
    .object({ id: z.string(), balances: z.array(balance).min(1) })
    .meta({ id: 'Customer' })
  const { id, balances } = Customer.parse(fake(Customer))
  for (const each of balances) expect(each).toMatchObject({ customer: id, customer_id: id })
})
