import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'

/** The layers that each layer may import. The small files at the top of `src` are open to all. */
const LAYERS = {
  names: [],
  schema: ['names'],
  patterns: ['schema'],
  contract: ['names', 'schema'],
  protocols: ['names', 'schema', 'contract'],
  conventions: ['names', 'schema', 'contract'],
  fake: ['names', 'schema', 'patterns', 'contract', 'conventions'],
  world: ['names', 'schema', 'patterns', 'contract', 'protocols', 'conventions', 'fake'],
  client: ['names', 'schema', 'contract', 'protocols'],
  importers: ['names', 'schema', 'patterns', 'contract', 'protocols', 'conventions'],
  codegen: ['names', 'schema', 'contract', 'protocols', 'conventions', 'importers'],
  server: [
    'names',
    'schema',
    'patterns',
    'contract',
    'protocols',
    'conventions',
    'fake',
    'world',
    'codegen',
  ],
  check: ['names', 'schema', 'contract', 'protocols', 'conventions', 'fake', 'client', 'server'],
  compat: ['schema', 'contract', 'protocols', 'fake', 'client', 'server'],
  node: [
    ...['names', 'schema', 'contract', 'protocols', 'fake', 'world', 'client', 'importers'],
    ...['codegen', 'server', 'check', 'compat'],
  ],
  dashboard: ['contract', 'protocols', 'codegen', 'server'],
  integrations: ['schema', 'contract', 'protocols', 'client', 'server', 'node'],
}

/** These carry out the model. They match no names, so they may import nothing that does. */
const BLIND_TO_NAMES = /^src\/world\/(values|store|queries|commands)\//

/** The files that put layers together for users, and so may import any. */
const ENTRIES = /^(cli\/|src\/entries\/|src\/(index|create-mock-server)\.ts)/

/** The only ways into a layer beside its `index.ts`. */
const SIDE_DOORS = [
  // It is a public namespace of its own.
  'src/contract/keywords/index.ts',
  // The launcher must start without loading the layer.
  'src/node/files/cache-folder.ts',
]

function fileMeantBy(importer: string, specifier: string) {
  const path = posix.join(posix.dirname(importer), specifier)
  const candidates = [path.replace(/\.js$/, '.ts'), path.replace(/\.js$/, '.tsx'), path]
  return candidates.find((candidate) => existsSync(candidate)) ?? path
}

const files = ['src', 'cli']
  .flatMap((root) =>
    readdirSync(root, { recursive: true }).map((file) => `${root}/${file}`.replaceAll('\\', '/')),
  )
  .filter((file) => /\.tsx?$/.test(file))

/** Every import, also of types and by `import()`. */
const imports = files.flatMap((from) => {
  const pattern = /^(?:import|export|\}) (?:[^'\n]*from )?'([^']+)'|\bimport\('([^']+)'\)/gm
  return [...readFileSync(from, 'utf8').matchAll(pattern)].map(([, fixed, lazy]) => {
    const specifier = fixed ?? lazy
    return { from, to: specifier.startsWith('.') ? fileMeantBy(from, specifier) : specifier }
  })
})
const ownImports = imports.filter(({ to }) => /^(src|cli)\//.test(to))

const layerOf = (file: string) => /^src\/([^/]+)\//.exec(file)?.[1]
const listed = (found: typeof imports) => found.map(({ from, to }) => `${from} → ${to}`)
const crossings = ownImports.filter(({ from, to }) => layerOf(to) && layerOf(to) !== layerOf(from))

/** A file at the top of `src` is a piece by itself. Any other belongs to its folder. */
const folderOf = (file: string) => (posix.dirname(file) === 'src' ? file : posix.dirname(file))

function findCycle(edges: typeof imports) {
  const done = new Set()
  const search = (trail: string[]) => {
    const last = trail.at(-1)
    if (trail.indexOf(last) < trail.length - 1) return trail.slice(trail.indexOf(last))
    if (done.has(last)) return undefined
    for (const { to } of edges.filter(({ from }) => from === last)) {
      const cycle = search([...trail, to])
      if (cycle) return cycle
    }
    done.add(last)
    return undefined
  }
  return edges.map(({ from }) => search([from])).find(Boolean)
}

test('the scan sees imports of types, and lazy ones', () => {
  expect(listed(imports)).toContain('src/world/model/model.ts → src/world/model/binding.ts')
  expect(listed(imports)).toContain('src/importers/formats.ts → src/importers/openapi/index.ts')
})

test('each layer imports only those on its list', () => {
  const isAllowed = ({ from, to }) => LAYERS[layerOf(from)]?.includes(layerOf(to))
  expect(listed(crossings.filter((it) => !ENTRIES.test(it.from) && !isAllowed(it)))).toEqual([])
})

test('a layer is entered by its index.ts', () => {
  const isEntry = (file) => file === `src/${layerOf(file)}/index.ts` || SIDE_DOORS.includes(file)
  expect(listed(crossings.filter(({ to }) => !isEntry(to)))).toEqual([])
})

test('the search for cycles finds one', () => {
  const edges = ['ab', 'bc', 'cd', 'db'].map(([from, to]) => ({ from, to }))
  expect(findCycle(edges)).toEqual(['b', 'c', 'd', 'b'])
})

test('no folders import each other, directly or round about', () => {
  const edges = ownImports
    .map(({ from, to }) => ({ from: folderOf(from), to: folderOf(to) }))
    .filter(({ from, to }) => from !== to)
  expect(findCycle(edges)).toBeUndefined()
})

test('the store, queries and commands know names only through the model', () => {
  const knowsNames = ({ to }) => /^src\/(names|conventions|world\/discovery)\//.test(to)
  expect(listed(imports.filter((it) => BLIND_TO_NAMES.test(it.from) && knowsNames(it)))).toEqual([])
})

test("only schema/ reads zod's insides", () => {
  const readers = files.filter((file) => /\._zod\b/.test(readFileSync(file, 'utf8')))
  expect(readers.filter((file) => layerOf(file) !== 'schema')).toEqual([])
})

test('zod is imported as zod/v4, since in zod 3.25 the bare name is version 3', () => {
  const bare = imports.filter(({ from, to }) => from.startsWith('src/') && to === 'zod')
  expect(listed(bare)).toEqual([])
})

test("only Node's own parts touch Node", () => {
  const mayUseNode = /^(cli|src\/node|src\/integrations\/vite)\//
  const misplaced = imports.filter(
    ({ from, to }) => to.startsWith('node:') && !mayUseNode.test(from),
  )
  expect(listed(misplaced)).toEqual([])
})

test('the client does not load the HTTP server', () => {
  const misplaced = imports.filter(
    ({ from, to }) => /^src\/(client|protocols)\//.test(from) && to.startsWith('hono'),
  )
  expect(listed(misplaced)).toEqual([])
})
