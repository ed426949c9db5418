import fc from 'fast-check'
import { createMockServer } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { crud } from './bakery.js'

const COUNT = 6

const Board = z.object({ id: z.int(), title: z.string(), cardCount: z.int() })
const Member = z.object({ id: z.int(), name: z.string() })
const Card = z.object({
  id: z.int(),
  boardId: z.int(),
  boardTitle: z.string(),
  memberId: z.int().nullable(),
  noteCount: z.int(),
})
const Note = z.object({ id: z.int(), cardId: z.int() })
const api = {
  ...crud('board', '/boards', Board),
  ...crud('member', '/members', Member),
  ...crud('card', '/cards', Card),
  ...crud('note', '/notes', Note),
}

const NAMES = ['boards', 'members', 'cards', 'notes'] as const
type Name = (typeof NAMES)[number]
type Fields = Record<string, unknown>
type Row = Fields & { id: number }

/** The back end as one would write it by hand. */
class PlainBackEnd {
  constructor(readonly rows: Record<Name, Row[]>) {}

  remove(name: Name, id: number): void {
    const { rows } = this
    rows[name] = rows[name].filter((row) => row.id !== id)
    for (const card of rows.cards) {
      if (name === 'members' && card.memberId === id) card.memberId = null
      if (name === 'boards' && card.boardId === id) this.remove('cards', card.id)
    }
    if (name === 'cards') rows.notes = rows.notes.filter(({ cardId }) => cardId !== id)
  }

  shown(): Record<Name, Row[]> {
    const { boards, members, cards, notes } = this.rows
    return {
      members,
      notes,
      boards: boards.map((board) => ({
        ...board,
        cardCount: cards.filter(({ boardId }) => boardId === board.id).length,
      })),
      cards: cards.map((card) => ({
        ...card,
        boardTitle: boards.find(({ id }) => id === card.boardId)?.title,
        noteCount: notes.filter(({ cardId }) => cardId === card.id).length,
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
    if (name === 'members') return { name: `Member ${number}` }
    const parent = this.pick(name === 'cards' ? 'boards' : 'cards', number)
    if (!parent) return undefined
    if (name === 'notes') return { cardId: parent.id }
    return { boardId: parent.id, memberId: this.pick('members', number)?.id ?? null }
  }
}

const step = fc.record({
  method: fc.constantFrom('POST', 'POST', 'PATCH', 'DELETE'),
  name: fc.constantFrom(...NAMES),
  which: fc.nat(50),
  number: fc.nat(50),
})

test('counters, copies and cascades agree with a plain back end after each random write', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 10 }), async (steps) => {
    const server = createMockServer(api, { count: COUNT, strictIds: true })
    const readAll = async () => {
      const lists = NAMES.map(async (name) => {
        const rows: Row[] = await (await server.fetch(`/${name}`)).json()
        return [name, rows.sort((a, b) => a.id - b.id)]
      })
      return Object.fromEntries(await Promise.all(lists))
    }
    const send = (method: string, path: string, json?: Fields) => {
      const headers = { 'content-type': 'application/json' }
      return server.fetch(path, { method, headers, body: JSON.stringify(json) })
    }
    const model = new PlainBackEnd(await readAll())

    for (const { method, name, which, number } of steps) {
      const row = model.pick(name, which)
      const values = model.valuesFor(name, number)
      if (method === 'POST' && values) {
        const { id } = await (await send(method, `/${name}`, values)).json()
        model.rows[name].push({ id, ...values })
      } else if (method === 'PATCH' && row && values) {
        await send(method, `/${name}/${row.id}`, values)
        Object.assign(row, values)
      } else if (method === 'DELETE' && row) {
        await send(method, `/${name}/${row.id}`)
        model.remove(name, row.id)
      }
      expect(await readAll()).toEqual(model.shown())
    }
  })
  await fc.assert(property, { seed: 16, numRuns: 25 })
})
