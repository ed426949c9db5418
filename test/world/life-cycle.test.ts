import { defineEndpoint } from 'mockdash'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const moment = z.iso.datetime()
const Customer = z.object({ id: z.int(), name: z.string(), createdAt: moment })
const Status = z.enum(['paid', 'cancelled', 'sent', 'draft', 'deleted'])
const Invoice = z.object({
  id: z.int(),
  title: z.string(),
  slug: z.string(),
  customerId: z.int(),
  status: Status,
  amount: z.int().min(1),
  amountPaid: z.int().min(0),
  active: z.boolean(),
  locked: z.boolean(),
  region: z.object({ name: z.string(), population: z.int() }).nullable(),
  createdAt: moment,
  sentAt: moment.nullable(),
  paidAt: moment.nullable(),
  cancelledAt: moment.nullable(),
  deletedAt: moment.nullable(),
})
const Changes = z.object({
  title: z.string().optional(),
  amount: z.int().optional(),
  status: Status.optional(),
  paidAt: moment.nullable().optional(),
  region: z.string().optional(),
})
const Note = z.object({ id: z.int(), text: z.string(), createdAt: moment })

const endpoint = (method, path, response, json?) =>
  defineEndpoint({ method, path, response, input: json && { json } })
const api = {
  customers: endpoint('GET', '/customers', z.array(Customer)),
  customer: endpoint('GET', '/customers/:id', Customer),
  notes: endpoint('GET', '/customers/:id/notes', z.array(Note)),
  note: endpoint('GET', '/customers/:id/notes/:noteId', Note),
  invoices: endpoint('GET', '/invoices', z.array(Invoice)),
  invoice: endpoint('GET', '/invoices/:id', Invoice),
  create: endpoint('POST', '/invoices', Invoice, Changes),
  change: endpoint('PATCH', '/invoices/:id', Invoice, Changes),
  pay: endpoint('POST', '/invoices/:id/pay', z.void()),
  cancel: endpoint('POST', '/invoices/:id/cancel', Invoice),
  lock: endpoint('PUT', '/invoices/:id/lock', z.void()),
  unlock: endpoint('DELETE', '/invoices/:id/lock', z.void()),
}

async function withInvoice(values = {}, options?) {
  const server = await open(api, options)
  const invoice = (await server.send('POST', '/invoices', { amount: 90, ...values })).body
  const path = `/invoices/${invoice.id}`
  const patch = async (changes) => (await server.send('PATCH', path, changes)).body
  return { ...server, invoice, path, patch }
}

describe('a new record', () => {
  test('is at the start of its life', async () => {
    const { invoice } = await withInvoice()
    expect(invoice).toMatchObject({
      status: 'draft',
      amountPaid: 0,
      active: true,
      locked: false,
      region: null,
      sentAt: null,
      paidAt: null,
      cancelledAt: null,
      deletedAt: null,
    })
  })

  test('that is sent as paid has passed the milestones on the way', async () => {
    const { invoice } = await withInvoice({ status: 'paid' })
    const { createdAt } = invoice
    expect(invoice).toMatchObject({ sentAt: createdAt, paidAt: createdAt, amountPaid: 90 })
  })

  test('has a slug of its own, made of its title', async () => {
    const title = 'Crème brûlée, isn’t it?'
    const { invoice, send } = await withInvoice({ title })
    expect(invoice.slug).toBe('creme-brulee-isnt-it')
    expect((await send('POST', '/invoices', { title })).body.slug).toBe('creme-brulee-isnt-it-2')
    expect((await send('POST', '/invoices', { title: 'Счёт за май' })).body.slug).toBe(
      'счёт-за-май',
    )
  })

  test('has the object that a name was sent for', async () => {
    const { invoice } = await withInvoice({ region: 'North' })
    expect(invoice.region.name).toBe('North')
  })
})

describe('a write', () => {
  test('that answers nothing still moves the status and stamps its moment', async () => {
    const { send, read, path, invoice } = await withInvoice()
    await send('POST', `${path}/pay`)
    const paid = await read(path)
    expect(paid).toMatchObject({ status: 'paid', amountPaid: 90 })
    expect(Date.parse(paid.paidAt)).toBe(Date.parse(invoice.createdAt) + 1000)
  })

  test('that ends a record keeps its history, and one that goes back clears it', async () => {
    const { send, path, patch } = await withInvoice()
    const { paidAt } = await patch({ status: 'paid' })
    expect(paidAt).toBeTypeOf('string')
    const cancelled = (await send('POST', `${path}/cancel`)).body
    expect(cancelled).toMatchObject({ paidAt, cancelledAt: expect.any(String) })
    const again = await patch({ status: 'draft' })
    expect(again).toMatchObject({ cancelledAt: null, paidAt: null, amountPaid: 0 })
  })

  test("keeps the client's own moment, but not a null that is only sent back", async () => {
    const { patch } = await withInvoice()
    expect((await patch({ status: 'paid', paidAt: null })).paidAt).toBeTypeOf('string')
    await patch({ status: 'draft' })
    const paidAt = '2020-02-02T00:00:00Z'
    expect(await patch({ status: 'paid', paidAt })).toMatchObject({ paidAt })
  })

  test('by DELETE takes a verb back', async () => {
    const { send, read, path } = await withInvoice()
    await send('PUT', `${path}/lock`)
    expect((await read(path)).locked).toBe(true)
    await send('DELETE', `${path}/lock`)
    expect((await read(path)).locked).toBe(false)
  })
})

describe('generated records', () => {
  test('have the milestones of their status, and none is deleted', async () => {
    const { read } = await open(api, { count: 100 })
    const invoices = await read('/invoices')
    expect(new Set(invoices.map(({ status }) => status))).toEqual(
      new Set(['paid', 'cancelled', 'sent', 'draft']),
    )
    for (const invoice of invoices) {
      const { status, amount } = invoice
      const momentIf = (isReached) => (isReached ? expect.any(String) : null)
      expect(invoice).toMatchObject({
        sentAt: momentIf(status === 'sent' || status === 'paid'),
        paidAt: momentIf(status === 'paid'),
        cancelledAt: momentIf(status === 'cancelled'),
        amountPaid: status === 'paid' ? amount : 0,
        deletedAt: null,
      })
    }
  })

  test('are no older than what they belong to', async () => {
    const { read } = await open(api)
    const createdAt = (record) => Date.parse(record.createdAt)
    for (const invoice of await read('/invoices')) {
      const customer = await read(`/customers/${invoice.customerId}`)
      expect(createdAt(invoice)).toBeGreaterThanOrEqual(createdAt(customer))
      for (const note of await read(`/customers/${customer.id}/notes`)) {
        expect(createdAt(note)).toBeGreaterThanOrEqual(createdAt(customer))
      }
    }
  })

  test('that need each other can still be read', async () => {
    const Hen = z.object({ id: z.int(), eggId: z.int(), createdAt: moment })
    const Egg = z.object({ id: z.int(), henId: z.int(), createdAt: moment })
    const { read } = await open({
      hens: endpoint('GET', '/hens', z.array(Hen)),
      hen: endpoint('GET', '/hens/:id', Hen),
      eggs: endpoint('GET', '/eggs', z.array(Egg)),
      egg: endpoint('GET', '/eggs/:id', Egg),
    })
    expect(await read('/hens')).toHaveLength(25)
  })

  test('stay as a fixture says', async () => {
    const { server, read } = await open(api)
    const fixture = { id: 1, status: 'deleted', paidAt: '2001-01-01T00:00:00Z' }
    server.world.replace('invoices', [fixture])
    expect(await read('/invoices/1')).toMatchObject({ ...fixture, sentAt: null })
  })
})

describe('corrections', () => {
  const withRoles = (roles) => ({ world: { resources: { invoices: { roles } } } })

  test('say the roles, or switch them off', async () => {
    const { invoice } = await withInvoice(
      {},
      withRoles({
        status: { kind: 'status', first: 'sent' },
        active: { kind: 'initial', value: false },
        locked: { kind: 'milestone', of: 'status', values: ['sent'] },
      }),
    )
    expect(invoice).toMatchObject({ status: 'sent', active: false, locked: true })
  })

  test('with a wrong value name the nearest right one', async () => {
    const roles = { paidAt: { kind: 'milestone', of: 'status', values: ['payd'] } }
    await expect(open(api, withRoles(roles))).rejects.toThrow(
      /roles\.paidAt\.values: "payd" is no value of status.*paid/,
    )
  })
})
