// A well-behaved client, which knows what each answer must be.
import { openConnection } from './connection.js'

const KEPT_NOTES = 20

/** Makes calls while `takeTurn` allows, then reads back all that it wrote. */
export async function runUser(port, takeTurn, fail) {
  const { ask, close } = openConnection(port)
  const titles = new Map()
  let deleted
  let turn = 0

  async function expect(status, ...request) {
    const answer = await ask(...request)
    if (answer.status === status) return answer.text && JSON.parse(answer.text)
    fail(
      answer.status >= 500 ? '5xx' : 'wrong status',
      `${request[0]} ${request[1]}: ${answer.status} ${answer.text}`,
    )
  }

  async function readBack(id) {
    const { status, text } = await ask('GET', `/notes/${id}`)
    if (status !== 200 || JSON.parse(text).title !== titles.get(id)) {
      fail('lost write', `note ${id}: ${status} ${text}`)
    }
  }

  const anyId = () => [...titles.keys()][turn % titles.size]

  async function create() {
    const title = `Made at ${turn}`
    const note = await expect(201, 'POST', '/notes', { title, done: false })
    if (note) titles.set(note.id, title)
  }

  function edit() {
    const id = anyId()
    titles.set(id, `Changed at ${turn}`)
    return expect(200, 'PATCH', `/notes/${id}`, { title: titles.get(id) })
  }

  function remove() {
    if (titles.size <= KEPT_NOTES) return readBack(anyId())
    deleted = anyId()
    titles.delete(deleted)
    return expect(204, 'DELETE', `/notes/${deleted}`)
  }

  const read = () => readBack(anyId())
  const fresh = () => expect(200, 'GET', `/weather?city=c${turn}`)
  const mix = [
    ...[create, read, edit, read, remove, read, fresh, read, fresh, edit, read, fresh],
    () => (deleted ? expect(404, 'GET', `/notes/${deleted}`) : read()),
    () => expect(200, 'GET', '/notes?limit=5'),
    () => expect(200, 'GET', '/notes?limit=5', undefined, `x-mockdash-scope: s${turn}\r\n`),
    () => expect(400, 'POST', '/notes', { title: turn }),
    () => expect(404, 'GET', `/nowhere/${turn}`),
    () => expect(405, 'PUT', '/weather'),
    () => expect(200, 'GET', `/weather?city=a&__seed=${turn}`),
    () =>
      expect(200, 'POST', '/rpc', {
        jsonrpc: '2.0',
        id: turn,
        method: 'rate',
        params: { amount: turn },
      }),
  ]
  for (let step = 0; ; step++) {
    turn = takeTurn()
    if (turn === undefined) break
    await mix[step % mix.length]()
  }
  for (const id of titles.keys()) await readBack(id)
  close()
}
