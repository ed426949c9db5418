import { createMockServer, defineEndpoint, keywords } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'

// Each of these would take years if its work multiplied, so an answer is the proof.

const DEPTH = 40

function nest(wrap, leaf) {
  let value = leaf
  for (let level = 0; level < DEPTH; level++) value = wrap(value)
  return value
}

async function statusOf(schema, value) {
  const send = defineEndpoint({
    method: 'POST',
    path: '/x',
    input: { json: schema },
    status: 204,
    response: z.void(),
  })
  const headers = { 'content-type': 'application/json' }
  const init = { method: 'POST', headers, body: JSON.stringify(value) }
  return (await createMockServer({ send }).fetch('/x', init)).status
}

const node = (tag, child) => z.object({ child: z.lazy(child).optional(), [tag]: z.string() })

const RECURSIVE = {
  union: (self) => z.union([node('a', self), node('b', self), node('c', self)]),
  xor: (self) => z.xor([node('a', self), node('b', self), node('c', self)]),
  allOf: (self) => node('c', self).check(keywords.allOf(node('c', self), node('c', self))),
}

test.each(Object.keys(RECURSIVE))(
  'a deep body gets its verdict from a recursive %s',
  async (kind) => {
    const Tree = RECURSIVE[kind](() => Tree)
    const tree = (leaf) => nest((child) => ({ c: 'x', child }), leaf)
    expect(await statusOf(Tree, tree({ c: 'x' }))).toBe(204)
    expect(await statusOf(Tree, tree({ c: 1 }))).toBe(400)
    expect(await statusOf(Tree, tree({ c: Array(5000).fill(1) }))).toBe(400)
  },
)

test('a deep body that moves every level to another option is stored as it came', async () => {
  const Tree = RECURSIVE.xor(() => Tree)
  const server = createMockServer({
    read: defineEndpoint({ method: 'GET', path: '/tree', response: Tree }),
    edit: defineEndpoint({ method: 'PATCH', path: '/tree', input: { json: Tree }, response: Tree }),
  })
  const headers = { 'content-type': 'application/json' }
  for (const tag of ['a', 'c']) {
    const tree = nest((child) => ({ [tag]: 'x', child }), { [tag]: 'x' })
    await server.fetch('/tree', { method: 'PATCH', headers, body: JSON.stringify(tree) })
    expect(await (await server.fetch('/tree')).json()).toEqual(tree)
  }
})

test('a wrong leaf among many operators is refused', async () => {
  const operand = () => z.lazy(() => Formula)
  const operations = ['add', 'subtract', 'multiply', 'divide', 'and', 'or'].map((operator) =>
    z.object({ operator: z.literal(operator), left: operand(), right: operand() }),
  )
  const Formula = z.xor([...operations, z.number()])
  const formula = nest((left) => ({ operator: 'or', left, right: 1 }), 'x')
  expect(await statusOf(Formula, formula)).toBe(400)
})

test('models that each hold the next one twice', async () => {
  const last = z.object({
    get name() {
      return z.string()
    },
  })
  const Top = nest((next) => z.object({ left: next.optional(), right: next.optional() }), last)
  expect(await statusOf(Top, { left: { right: {} } })).toBe(204)
  expect(await statusOf(z.array(Top), [{ left: { right: 1 } }])).toBe(400)
})

test("a contract's own pattern neither freezes nor overflows the stack", async () => {
  const slow = z.object({ text: z.string().regex(/^(a+)+$/) })
  expect(await statusOf(slow, { text: `${'a'.repeat(60)}!` })).toBe(400)
  const base64 = z.object({ text: z.string().regex(/^(?:[a-z]{4})*$/) })
  expect(await statusOf(base64, { text: 'abcd'.repeat(1_900_000) })).toBe(204)
})
