import { defineEndpoint } from 'mockdash'
import * as z from 'zod'

const model = (id: string, properties) => z.object(properties).meta({ id })

const User = model('User', { id: z.int(), login: z.string(), bio: z.string() })
const Repo = model('Repo', { id: z.int(), name: z.string(), about: z.string() })
const Device = model('Device', { pk: z.int(), name: z.string() })
const Lock = model('Lock', { pk: z.uuid(), name: z.string() })
const Issue = model('Issue', { id: z.int(), number: z.int(), title: z.string() })
const Asset = model('Asset', { id: z.int(), name: z.string() })
const Report = model('Report', { id: z.int(), name: z.string() })
const Sent = model('SentLink', { id: z.int(), name: z.string(), url: z.string(), to: z.string() })
const Got = model('GotItem', { id: z.int(), name: z.string(), url: z.string(), by: z.string() })
const Port = model('Port', { pk: z.int(), name: z.string() })
const RemotePort = model('RemotePort', { pk: z.int(), name: z.string(), host: z.string() })

const json = z.object({ name: z.string(), title: z.string(), host: z.string() }).partial()
const read = (path, response, param?) =>
  defineEndpoint({ method: 'GET', path, input: { param }, response })
const write = (method, path, response, param?) =>
  defineEndpoint({ method, path, input: { json, param }, response })
const bare = (method, path) => defineEndpoint({ method, path, response: z.void() })

function collection(path, Record, param: object = { id: z.int() }) {
  const item = `${path}/:${Object.keys(param)[0]}`
  return [
    read(path, z.array(Record)),
    write('POST', path, Record),
    read(item, Record, param),
    write('PUT', item, Record, param),
    bare('DELETE', item),
  ]
}

const endpoints = [
  read('/user', User),
  read('/users/:login', User),
  read('/user/following', z.array(User)),
  bare('PUT', '/user/following/:login'),
  bare('DELETE', '/user/following/:login'),

  read('/repos/:owner/:repo', Repo),
  read('/orgs/:org/repos', z.array(Repo)),
  write('POST', '/orgs/:org/repos', Repo),
  bare('PUT', '/orgs/:org/teams/:team/repos/:repo'),
  read('/orgs/:org/teams/:team/repos/:repo', Repo),

  ...collection('/devices', Device),
  ...collection('/admin/devices', Device),
  ...collection('/locks', Lock, { id: z.uuid() }),
  ...collection('/admin/locks', Lock, { id: z.uuid() }),
  ...collection('/issues', Issue, { index: z.int() }),
  ...collection('/issues/:index/assets', Asset),
  ...collection('/reports', Report, { id: z.string() }),
  ...collection('/inbox/all', Got),
  ...collection('/outbox/all', Sent),
  ...collection('/ports', Port),
  ...collection('/remote/ports', RemotePort),
]

/** `forge.state.json` was written by version 0.1.0 for this contract. */
export const forge = Object.fromEntries(endpoints.map((it, index) => [`operation${index}`, it]))
