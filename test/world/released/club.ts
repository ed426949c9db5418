import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

const Member = z.object({ pk: z.int(), nick: z.string() })
const Team = z.object({ id: z.int(), tag: z.string(), motto: z.string() })
const Match = z.object({ id: z.int(), rival: z.string() })

const collection = (path: string, item: string, Record, Body) => ({
  list: defineEndpoint({ method: 'GET', path, response: z.array(Record) }),
  add: defineEndpoint({ method: 'POST', path, input: { json: Body }, response: Record }),
  get: defineEndpoint({ method: 'GET', path: item, response: Record }),
  edit: defineEndpoint({ method: 'PATCH', path: item, input: { json: Body }, response: Record }),
  drop: defineEndpoint({ method: 'DELETE', path: item, response: z.void() }),
})

const collections = {
  Member: collection('/members', '/members/:who', Member, Member.pick({ nick: true })),
  Team: collection('/teams', '/teams/:team', Team, Team.omit({ id: true })),
  Match: collection(
    '/teams/:team/matches',
    '/teams/:team/matches/:id',
    Match,
    Match.omit({ id: true }),
  ),
}

/** `club.state.json` was written by version 0.1.0 for this contract. */
export const club = Object.fromEntries(
  Object.entries(collections).flatMap(([noun, endpoints]) =>
    Object.entries(endpoints).map(([verb, endpoint]) => [verb + noun, endpoint]),
  ),
)
