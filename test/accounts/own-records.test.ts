import { defineEndpoint } from 'mockdash'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { open } from '../world/open.js'
import { ann, bearer, blog, bob, get, Login, openBlog, post } from './blog.js'

const Member = z.object({
  id: z.int(),
  email: z.email(),
  name: z.string(),
  role: z.enum(['ATHLETE', 'COACH', 'GYM_ADMIN']),
})
const Edit = z.object({ name: z.string(), email: z.email(), password: z.string() }).partial()
const Booking = z.object({ id: z.int(), memberId: z.int() })
const Order = z.object({ id: z.int(), sellerId: z.int(), buyerId: z.int() })
const Ticket = z.object({ id: z.int(), requesterId: z.int(), assigneeId: z.int().nullable() })
const edit = (method, path) =>
  defineEndpoint({ method, path, input: { json: Edit }, response: Member })

const gym = {
  signUp: post('/auth/signup', Login, Member),
  logIn: post('/auth/login', Login, z.object({ accessToken: z.string() })),
  me: get('/auth/profile', Member),
  check: defineEndpoint({ method: 'POST', path: '/login/test-token', response: Member }),
  session: get('/auth/session', z.object({ user: Member, expires: z.iso.datetime() })),
  logOutAll: post('/auth/logout-all', z.object({}), z.void()),
  editMe: edit('PATCH', '/members/me'),
  editProfile: edit('PUT', '/user/profile-information'),
  editCompany: edit('PUT', '/me/company'),
  leave: defineEndpoint({ method: 'DELETE', path: '/members/me', status: 204, response: z.void() }),
  unsync: defineEndpoint({
    method: 'DELETE',
    path: '/syncpoints/me',
    status: 204,
    response: z.void(),
  }),
  members: get('/members', z.array(Member)),
  member: get('/members/:id', Member),
  editMember: edit('PATCH', '/members/:id'),
  book: post('/bookings', z.object({}), Booking),
  booking: get('/bookings/:id', Booking),
  myBookings: get('/bookings/my', z.array(Booking)),
  buy: post('/orders', z.object({}), Order),
  tickets: get('/tickets', z.array(Ticket), {
    input: { query: { assignedToMe: z.boolean().optional() } },
  }),
  report: post('/tickets', Ticket.pick({ assigneeId: true }), Ticket),
  order: get('/orders/:id', Order),
}
const openGym = () => openBlog({}, gym as never)

test('the default user has the highest role, also where its name has more words', async () => {
  const { read } = await openGym()
  expect((await read('/auth/profile')).role).toBe('GYM_ADMIN')
})

test.each([
  ['PATCH', '/members/me', true],
  ['PUT', '/user/profile-information', true],
  ['PUT', '/me/company', false],
])('whether %s %s edits the caller, who is read elsewhere: %s', async (method, path, edits) => {
  const { join, send, read } = await openGym()
  const headers = await join(ann)
  await send(method, path, { name: 'Anna' }, headers)
  expect((await read('/auth/profile', headers)).name === 'Anna').toBe(edits)
})

test('a check of the token shows the caller, who can delete their account', async () => {
  const { join, send, server } = await openGym()
  const headers = await join(ann)
  expect((await send('POST', '/login/test-token', undefined, headers)).body.email).toBe(ann.email)
  await send('DELETE', '/syncpoints/me', undefined, headers)
  expect(server.world.get('members', 26)).toBeDefined()
  await send('DELETE', '/members/me', undefined, headers)
  expect(server.world.get('members', 26)).toBeUndefined()
  expect(server.world.count('members')).toBe(25)
})

test.each(['/members/me', '/members/26'])('a password in an edit of %s counts', async (path) => {
  const { join, send, logIn } = await openGym()
  const headers = await join(ann)
  await send('PATCH', path, { email: ann.email, password: '' }, headers)
  expect((await logIn(ann)).status).toBe(200)
  await send('PATCH', path, { password: 'another' }, headers)
  expect((await logIn(ann)).status).toBe(401)
  expect((await logIn({ ...ann, password: 'another' })).status).toBe(200)
})

test('an edit cannot take the email of somebody who signed up, and then changes nothing', async () => {
  const { join, send, logIn } = await openGym()
  await join(bob)
  const answer = await send('PATCH', '/members/me', { ...bob, password: 'new' }, await join(ann))
  expect(answer.status).toBe(409)
  expect((await logIn(ann)).status).toBe(200)
})

test('the caller is the member who books, and the buyer but not the seller', async () => {
  const { join, send, read } = await openGym()
  const headers = await join(ann)
  await send('POST', '/bookings', {}, headers)
  expect(await read('/bookings/my', headers)).toEqual([{ id: 26, memberId: 26 }])
  const order = (await send('POST', '/orders', {}, headers)).body
  expect(order.buyerId).toBe(26)
  expect(order.sellerId).toBeLessThan(26)
})

const Seller = z.object({ id: z.int(), email: z.email() })
const Listing = z.object({ id: z.int(), title: z.string(), slug: z.string(), seller: Seller })
const market = {
  signUp: post('/register', Login, z.void(), { status: 204 }),
  logIn: post('/login', Login, z.void(), { status: 204 }),
  me: get('/user', Seller),
  sell: post('/listings', Listing.pick({ title: true }), Listing),
  listing: get('/listings/:listing', Listing, { input: { param: { listing: z.int() } } }),
  mine: get('/my-listings', z.array(Listing)),
}

test('where a login sets a cookie, so does a sign-up', async () => {
  const { send, read } = await open(market)
  const [cookie = ''] =
    (await send('POST', '/register', ann)).headers.get('set-cookie')?.split(';') ?? []
  expect((await read('/user', { cookie })).email).toBe(ann.email)
})

test('without a list of users, each still has their own listings', async () => {
  const { send, read, server } = await open(market)
  const asAnn = await server.signIn(ann.email)
  const listing = (await send('POST', '/listings', { title: 'Old Bike' }, asAnn)).body
  expect(listing).toMatchObject({ slug: 'old-bike', seller: { email: ann.email } })
  expect(await read('/my-listings', asAnn)).toEqual([listing])
  expect(await read('/my-listings', await server.signIn(bob.email))).toEqual([])
  expect(await read('/my-listings')).toHaveLength(25)
})

test('strict auth takes a refresh token as the bearer of a refresh, and of nothing else', async () => {
  const Tokens = z.object({ accessToken: z.string() })
  const refresh = defineEndpoint({
    method: 'POST',
    path: '/auth/refresh',
    auth: 'bearer',
    response: Tokens,
  })
  const { logIn, send, get, read } = await openBlog({ strictAuth: true }, {
    ...blog,
    refresh,
  } as never)
  const headers = bearer((await logIn(ann)).body.refreshToken)
  expect((await get('/me', headers)).status).toBe(401)
  const { accessToken } = (await send('POST', '/auth/refresh', undefined, headers)).body
  expect((await read('/me', bearer(accessToken))).email).toBe(ann.email)
})

test('a list of what is assigned to the caller goes by the assignee', async () => {
  const { join, send, read } = await openGym()
  const headers = await join(ann)
  await send('POST', '/tickets', { assigneeId: null }, headers)
  const assigned = (await send('POST', '/tickets', { assigneeId: 26 })).body
  expect(await read('/tickets?assignedToMe=true', headers)).toEqual([assigned])
})

test('the session shows the caller, until they log out everywhere', async () => {
  const { join, send, read } = await openGym()
  const headers = await join(ann)
  expect((await read('/auth/session', headers)).user.email).toBe(ann.email)
  await send('POST', '/auth/logout-all', {}, headers)
  expect((await read('/auth/session', headers)).user.id).toBe(1)
})

test('the ids in `following` and `followers` mirror each other', async () => {
  const ids = z.array(z.int())
  const User = z.object({ id: z.int(), email: z.email(), followers: ids, following: ids })
  const { send, read, server } = await open({
    me: get('/me', User),
    users: get('/users', z.array(User)),
    user: get('/users/:id', User),
    follow: defineEndpoint({ method: 'POST', path: '/users/:id/follow', response: User }),
    unfollow: defineEndpoint({ method: 'DELETE', path: '/users/:id/follow', response: User }),
  })
  const headers = await server.signIn(ann.email)
  await send('POST', '/users/3/follow', undefined, headers)
  await send('POST', '/users/4/follow', undefined, headers)
  await send('DELETE', '/users/3/follow', undefined, headers)
  expect((await read('/me', headers)).following).toEqual([4])

  const users: z.infer<typeof User>[] = await read('/users')
  for (const { id, following } of users) {
    const followed = users.filter(({ followers }) => followers.includes(id))
    expect(following).toEqual(followed.map((user) => user.id))
  }
})
