import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from './open.js'

const Repo = z.object({
  id: z.int(),
  name: z.string(),
  owner: z.object({ name: z.string(), login: z.string() }),
  private: z.boolean(),
})
const Ticket = z.object({
  id: z.int(),
  state: z.string().meta({ examples: ['open'] }),
  closedAt: z.iso.datetime().nullable(),
})
const repos = z.array(Repo)
const endpoint = (method, path, response, input?) =>
  defineEndpoint({ method, path, response, input })
const type = z.enum(['all', 'public', 'private', 'member']).optional()
const named = { json: z.object({ name: z.string() }) }
const api = {
  repo: endpoint('GET', '/repos/:owner/:name', Repo),
  ofOrg: endpoint('GET', '/orgs/:org/repos', repos, { query: { type } }),
  create: endpoint('POST', '/orgs/:org/repos', Repo, named),
  ofTeam: endpoint('GET', '/orgs/:org/teams/:team/repos/:name', Repo),
  installed: endpoint('GET', '/installations/:id/repositories', repos),
  uninstall: endpoint('DELETE', '/installations/:id/repositories/:repoId', z.void()),
  search: endpoint('GET', '/search/repositories', repos, { query: { q: z.string() } }),
  tickets: endpoint('GET', '/tickets', z.array(Ticket), {
    query: { state: z.enum(['closed', 'open']).optional() },
  }),
  open: endpoint('POST', '/tickets', Ticket, { json: z.object({}) }),
  change: endpoint('PATCH', '/tickets/:id', Ticket, { json: z.object({ state: z.string() }) }),
}

test("an organisation's records have it as their owner, and are read under that owner", async () => {
  const { read, send } = await open(api)
  const created = (await send('POST', '/orgs/lumen/repos', { name: 'charts' })).body
  expect(await read('/repos/lumen/charts')).toEqual(created)
  const owners = (await read('/orgs/lumen/repos')).map(({ owner }) => owner.login)
  expect([...new Set(owners)]).toEqual(['lumen'])
})

test('a value of a parameter asks for a flag, or for its opposite', async () => {
  const { read } = await open(api)
  const all = await read('/orgs/lumen/repos?type=all')
  expect(new Set(all.map((repo) => repo.private)).size).toBe(2)
  expect(await read('/orgs/lumen/repos?type=private')).toEqual(all.filter((repo) => repo.private))
  expect(await read('/orgs/lumen/repos?type=public')).toEqual(all.filter((repo) => !repo.private))
  expect(await read('/orgs/lumen/repos?type=member')).toEqual(all)
})

test('a search finds records that can be opened, also under a shorter name', async () => {
  const { read } = await open(api)
  const [{ name, owner }] = await read('/search/repositories?q=')
  const repo = await read(`/repos/${owner.login}/${name}`)
  expect(await read(`/search/repositories?q=${name}`)).toContainEqual(repo)
})

test('a status in free text has the values that its filter offers', async () => {
  const { read, send } = await open(api)
  for (const { state, closedAt } of await read('/tickets')) {
    expect(closedAt !== null, `closedAt of a ticket that is ${state}`).toBe(state === 'closed')
  }
  const ticket = (await send('POST', '/tickets', {})).body
  expect(ticket).toMatchObject({ state: 'open', closedAt: null })
  const closed = (await send('PATCH', `/tickets/${ticket.id}`, { state: 'closed' })).body
  expect(closed.closedAt).toMatch(/^\d{4}-/)
})
