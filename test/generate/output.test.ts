import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import fc from 'fast-check'
import { createMockServer } from 'mockdash'
import { type GenerateOptions, generate, loadContract } from 'mockdash/node'
import { expect, test } from 'vitest'
import { ronFile, ronService } from '../support/endpoint-gen.js'
import { inProject, linkPackages, tempFolder, writeFiles } from '../support/files.js'
import { json, model, openApi, text } from '../support/openapi.js'
import { shop } from './shop.js'

async function generated(document: object, options: GenerateOptions = {}) {
  const folder = tempFolder({ 'api.json': document })
  const { files } = await generate(join(folder, 'api.json'), {
    out: join(folder, 'api.ts'),
    ...options,
  })
  return { folder, ...files[0] }
}

/** What `tsc --strict` says of a folder's files, with the built package installed. */
function typeErrors(folder: string) {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
  }
  writeFiles(folder, { 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions } })
  linkPackages(folder, ['zod'])
  const { stdout, status } = spawnSync(inProject('node_modules/.bin/tsc'), {
    cwd: folder,
    encoding: 'utf8',
  })
  return status === 0 ? '' : `${status} ${stdout}`
}

async function answers(source: string, paths: string[]) {
  const server = createMockServer(await loadContract(source), { seed: 7 })
  return Promise.all(
    paths.map(async (path) => (await server.fetch(new Request(`http://localhost${path}`))).text()),
  )
}

test('reads as if written by hand', async () => {
  await expect((await generated(shop)).code).toMatchFileSnapshot('shop.snap')
})

test.each([{}, { split: true }, { prefix: ['/api/v1'] }])(
  'answers as the document does, with %j',
  async (options) => {
    const { folder, path } = await generated(shop, options)
    const paths = [
      '/staff',
      '/settings',
      '/api/v1/pets/x',
      '/api/v1/pets/1?__code=404',
      '/api/v1/pets/1',
      '/api/v1/pets/2',
    ]
    const expected = await answers(join(folder, 'api.json'), paths)
    expect(JSON.parse(expected[4] as string)).toHaveProperty('kind')
    expect(await answers(path, paths)).toEqual(expected)
  },
)

test.each([false, true])(
  'passes tsc, and recursive models keep their types (split: %s)',
  async (split) => {
    const { folder } = await generated(shop, { split })
    const use = `import { type Pet, petModel } from './api${split ? '/index' : ''}.js'
    const pet = petModel.parse({})
    export const friends: Pet[] | undefined = pet.kind === 'dog' ? pet.friends : []
    // @ts-expect-error
    export const wrong: Pet = { kind: 'dog', friends: [{ kind: 'fish' }] }`
    writeFiles(folder, { 'use.ts': use })
    expect(typeErrors(folder)).toBe('')
  },
)

test.each([
  [{ include: ['/staff'] }, 'api petOwnerModel keeperModel getStaff'],
  [{ include: ['store front'], exclude: ['/sa*', '/staff'] }, 'api treeModel getSettings'],
  [
    { include: ['/api/*/pets/:id'] },
    'api sizeModel petOwnerModel keeperModel catModel petModel dogModel getPet',
  ],
])('%j keeps only the models that are needed', async (options, names) => {
  const { code } = await generated(shop, options)
  expect(code.match(/(?<=^export const )\w+/gm)?.sort()).toEqual(names.split(' ').sort())
})

test('a struct that may hold itself passes tsc as a parameter', async () => {
  const folder = tempFolder({
    'config/node.ron': ronFile(
      'Struct(inner: Struct(name: "Node", fields: [Field(name: "next", ty: Optional(StructRef("Node")))]))',
    ),
    'config/shop.ron': ronService(
      'name: "Put", code: 1, parameters: [Field(name: "node", ty: StructRef("Node"))], returns: []',
    ),
    'use.ts': `import type { NodeInput } from './api.js'
      export const nodes: NodeInput[] = [{}, { next: { next: null } }]`,
  })
  await generate(join(folder, 'config'), { out: join(folder, 'api.ts') })
  expect(typeErrors(folder)).toBe('')
})

test("the document's text stays text", async () => {
  const pieces = [
    '*/',
    '`',
    '$',
    '{x}',
    '\n',
    '\r',
    '\u2028',
    '\\',
    "'",
    '"',
    '/',
    '__proto__',
    '@ts-expect-error',
    '😀',
    ' ',
    'a',
  ]
  const phrase = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join(''))
  const phrases = [...new Set([...pieces, ...fc.sample(phrase, { seed: 1, numRuns: 60 })])]
  const paths: Record<string, object> = {}
  const schemas = phrases.map((words, at) => {
    const pattern = `^${words.replace(/[\\*${}]/g, '\\$&')}$`
    const properties = {
      [words]: { ...text, description: words, default: words, pattern },
      only: { const: words },
    }
    const ref = model(encodeURIComponent(words.replaceAll('/', '~1')))
    const responses = {
      200: json(ref, { examples: { [words]: { value: { [words]: words, only: words } } } }),
    }
    paths[`/${at}`] = { get: { operationId: words, description: words, tags: [words], responses } }
    return [words, { type: 'object', description: words, properties }]
  })
  const { folder, path } = await generated(
    openApi(paths, { components: { schemas: Object.fromEntries(schemas) } }),
  )
  const bodies = await answers(path, Object.keys(paths))
  expect(bodies.map((body) => JSON.parse(body).only)).toEqual(phrases)
  expect(bodies).toEqual(await answers(join(folder, 'api.json'), Object.keys(paths)))
  expect(typeErrors(folder)).toBe('')
})
