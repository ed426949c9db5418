import fc from 'fast-check'
import { createMockServer, defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { crud } from './bakery.js'

const COUNT = 6

const Board = z.object({ id: z.int(), title: z.string(), cardCount: z.int() })
const Lane = z.object({ id: z.int(), name: z.string() })
const Card = z.object({
  id: z.int(),
  boardId: z.int(),
  boardTitle: z.string(),
  laneId: z.int().nullable(),
  noteCount: z.int(),
  liked: z.boolean(),
  likesCount: z.int(),
})
const Note = z.object({ id: z.int(), cardId: z.int() })
const User = z.object({ id: z.int(), email: z.email() })
const api = {
  ...crud('board', '/boards', Board),
  ...crud('lane', '/lanes', Lane),
  ...crud('card', '/cards', Card),
  ...crud('note', '/notes', Note),
  me: defineEndpoint({ method: 'GET', path: '/me', response: User }),
  like: defineEndpoint({ method: 'POST', path: '/cards/:id/like', response: Card }),
  unlike: defineEndpoint({ method: 'DELETE', path: '/cards/:id/like', response: Card }),
}

const NAMES = ['boards', 'lanes', 'cards', 'notes'] as const
type Name = (typeof NAMES)[number]
type Fields = Record<string, unknown>
type Row = Fields & { id: number }

/** The back end as one would write it by hand. */
class PlainBackEnd {
  /** Who likes each card, beside those who did at the start. */
  private readonly fans = new Map<number, Set<string>>()

  constructor(readonly rows: Record<Name, Row[]>) {}

  remove(name: Name, id: number): void {
    const { rows } = this
    rows[name] = rows[name].filter((row) => row.id !== id)
    for (const card of rows.cards) {
      if (name === 'lanes' && card.laneId === id) card.laneId = null
      if (name === 'boards' && card.boardId === id) this.remove('cards', card.id)
    }
    if (name === 'cards') rows.notes = rows.notes.filter(({ cardId }) => cardId !== id)
  }

  fansOf({ id }: Row): Set<string> {
    const fans = this.fans.get(id) ?? new Set()
    this.fans.set(id, fans)
    return fans
  }

  shownTo(user: string): Record<Name, Row[]> {
    const { boards, lanes, cards, notes } = this.rows
    return {
      lanes,
      notes,
      boards: boards.map((board) => ({
        ...board,
        cardCount: cards.filter(({ boardId }) => boardId === board.id).length,
      })),
      cards: cards.map((card) => ({
        ...card,
        boardTitle: boards.find(({ id }) => id === card.boardId)?.title,
        noteCount: notes.filter(({ cardId }) => cardId === card.id).length,
        liked: this.fansOf(card).has(user),
        likesCount: Number(card.likesCount ?? 0) + this.fansOf(card).size,
      })),
    }
  }

  /** One of the rows there are, by any number. */
  pick(name: Name, number: number): Row | undefined {
    return this.rows[name][number % this.rows[name].length]
  }

  /** Values for a write. Nothing where a record that it needs is missing. */
  valuesFor(name: Name, number: number): Fields | undefined {
    if (name === 'boards') return { title: `Board ${number}` }
    if (name === 'lanes') return { name: `Lane ${number}` }
    const parent = this.pick(name === 'cards' ? 'boards' : 'cards', number)
    if (!parent) return undefined
    if (name === 'notes') return { cardId: parent.id }
    return { boardId: parent.id, laneId: this.pick('lanes', number)?.id ?? null }
  }
}

const step = fc.record({
  method: fc.constantFrom('POST', 'POST', 'PATCH', 'DELETE', 'LIKE', 'UNLIKE'),
  user: fc.constantFrom('ann', 'bob'),
  name: fc.constantFrom(...NAMES),
  which: fc.nat(50),
  number: fc.nat(50),
})

test('counters, copies, switches and cascades agree with a plain back end after each random write', async () => {
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 20, maxLength: 40 }),
    async (steps) => {
      const server = createMockServer(api, { count: COUNT, strictIds: true })
      const logins = {
        ann: await server.signIn('ann@example.com'),
        bob: await server.signIn('bob@example.com'),
      }
      const readAll = async (user: keyof typeof logins) => {
        const lists = NAMES.map(async (name) => {
          const rows: Row[] = await (
            await server.fetch(`/${name}`, { headers: logins[user] })
          ).json()
          return [name, rows.sort((a, b) => a.id - b.id)]
        })
        return Object.fromEntries(await Promise.all(lists))
      }
      const send = (method: string, path: string, json?: Fields) => {
        const headers = { 'content-type': 'application/json' }
        return server.fetch(path, { method, headers, body: JSON.stringify(json) })
      }
      const model = new PlainBackEnd(await readAll('ann'))

      for (const { method, name, user, which, number } of steps) {
        const row = model.pick(name, which)
        const values = model.valuesFor(name, number)
        const card = model.pick('cards', which)
        if (method.endsWith('LIKE') && card) {
          const init = { method: method === 'LIKE' ? 'POST' : 'DELETE', headers: logins[user] }
          await server.fetch(`/cards/${card.id}/like`, init)
          if (method === 'LIKE') model.fansOf(card).add(user)
          else model.fansOf(card).delete(user)
        } else if (method === 'POST' && values) {
          const { id } = await (await send(method, `/${name}`, values)).json()
          model.rows[name].push({ id, ...values })
        } else if (method === 'PATCH' && row && values) {
          await send(method, `/${name}/${row.id}`, values)
          Object.assign(row, values)
        } else if (method === 'DELETE' && row) {
          await send(method, `/${name}/${row.id}`)
          model.remove(name, row.id)
        }
        expect(await readAll(user)).toEqual(model.shownTo(user))
      }
    },
  )
  await fc.assert(property, { seed: 16, numRuns: 10 })
})
