// A large world must cost no more than a small one until it is read, and reading must store
// nothing.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createMockServer, defineEndpoint } from 'mockdash'
import * as z from 'zod'

const [SMALL, LARGE, ROUNDS, TIME_LIMIT, MEMORY_LIMIT] = [25, 100_000, 201, 1.5, 1.1]
const [SORT_ROUNDS, SORT_LIMIT] = [41, 15]
const READS = Number(process.argv[2] ?? 1_000_000)

const get = (path, input, response) => defineEndpoint({ method: 'GET', path, input, response })

function contractWith(id) {
  const Owner = z.object({ id, name: z.string(), email: z.email() })
  const Pet = z.object({
    id,
    name: z.string(),
    ownerId: id,
    owner: Owner,
    createdAt: z.iso.datetime(),
  })
  return {
    listPets: get(
      '/pets',
      { query: { limit: z.int(), offset: z.int() } },
      z.object({ items: z.array(Pet), total: z.int() }),
    ),
    getPet: get('/pets/:id', { param: { id } }, Pet),
    getOwner: get('/owners/:id', { param: { id } }, Owner),
  }
}

async function read(server, path) {
  const response = await server.fetch(path)
  if (!response.ok) throw new Error(`${path} gave a ${response.status}`)
  return response.json()
}

function report(what, ratio, figures, limit) {
  console.log(`${what}: ${ratio.toFixed(2)} times (${figures}; limit ${limit})`)
  if (ratio > limit) process.exitCode = 1
}

/** Times a job for both counts in turn, so that a busy machine slows both alike. */
async function compare(what, job) {
  const times = { [SMALL]: [], [LARGE]: [] }
  for (let round = 0; round < ROUNDS; round++) {
    for (const count of [SMALL, LARGE]) {
      const began = performance.now()
      await job(count, round)
      times[count].push(performance.now() - began)
    }
  }
  const [small, large] = Object.values(times).map((all) => all.sort((a, b) => a - b)[ROUNDS >> 1])
  report(
    `${what}, ${LARGE} records to ${SMALL}`,
    large / small,
    `${large.toFixed(2)} / ${small.toFixed(2)} ms`,
    TIME_LIMIT,
  )
}

for (const [kind, id] of Object.entries({ integer: z.int(), UUID: z.uuid() })) {
  const api = contractWith(id)
  const servers = Object.fromEntries(
    [SMALL, LARGE].map((count) => [count, createMockServer(api, { count })]),
  )
  await compare(`${kind} ids: start-up and the first page`, (count) =>
    read(createMockServer(api, { count }), '/pets?limit=10&offset=0'),
  )
  // The last parameter keeps the answer from coming out of a cache.
  await compare(`${kind} ids: a later page`, (count, round) =>
    read(servers[count], `/pets?limit=10&offset=10&round=${round}`),
  )
}

function familiesWith(id) {
  const Child = z.object({ id, name: z.string(), parentId: id })
  const Parent = z.object({ id, name: z.string(), children: z.array(Child) })
  const paged = { query: { limit: z.int(), sort: z.string().optional() } }
  return {
    listParents: get('/parents', paged, z.array(Parent)),
    getParent: get('/parents/:id', {}, Parent),
    listChildren: get('/children', paged, z.array(Child)),
    getChild: get('/children/:id', {}, Child),
  }
}

for (const [kind, id] of Object.entries({ integer: z.int(), UUID: z.uuid() })) {
  const api = familiesWith(id)
  // At 25, only the first nine records have children, so a longer page would show fewer of them.
  await compare(`${kind} ids: start-up and a page with embedded children`, async (count) => {
    const [first] = await read(createMockServer(api, { count }), '/parents?limit=7')
    if (first.children[0]?.parentId !== first.id) throw new Error('The page embeds no children')
  })
}

/** The median time of a sorted page. The direction changes, so that each is sorted anew. */
async function timeOfSorting(count) {
  const sorter = createMockServer(familiesWith(z.int()))
  const names = Array.from({ length: count }, (_, row) => `Child ${(row * 7919) % 10_007}`)
  sorter.world.replace(
    'children',
    names.map((name) => ({ name })),
  )
  const times = []
  for (let round = 0; round < SORT_ROUNDS; round++) {
    const began = performance.now()
    await read(sorter, `/children?limit=20&sort=${round % 2 ? '-' : ''}name&round=${round}`)
    times.push(performance.now() - began)
  }
  return times.sort((a, b) => a - b)[SORT_ROUNDS >> 1]
}

const many = await timeOfSorting(10_000)
const few = await timeOfSorting(1000)
const sortFigures = `${many.toFixed(2)} / ${few.toFixed(2)} ms`
report('sorting 10,000 fixtures, to 1,000', many / few, sortFigures, SORT_LIMIT)

setFlagsFromString('--expose-gc')
const collect = runInNewContext('gc')
const server = createMockServer(contractWith(z.int()), { count: LARGE })
const megabytes = []
let id = 0
for (const reads of [READS / 10, READS]) {
  while (id < reads) {
    if ((await read(server, `/pets/${++id}`)).id !== id) throw new Error(`Pet ${id} has another id`)
  }
  // Responses are let go of only once the event loop turns.
  await new Promise((resolve) => setTimeout(resolve, 100))
  collect()
  megabytes.push(process.memoryUsage().heapUsed / 2 ** 20)
}
const [early, late] = megabytes
report(
  `heap after ${READS} distinct ids, to after ${READS / 10}`,
  late / early,
  `${late.toFixed(1)} / ${early.toFixed(1)} MB`,
  MEMORY_LIMIT,
)
