import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCli, serveCli } from '../support/cli.js'
import { inProject, tempFolder, writeFiles } from '../support/files.js'
import { json, openApi, text } from '../support/openapi.js'

const API = inProject('test/support/shop.ts')
const SOURCE = { 'api.ts': `export { shop as default } from ${JSON.stringify(API)}` }
const PATHS = ['/products', '/products/2', '/products/2/reviews', '/suppliers']

const data = (cwd: string, ...flags: string[]) => runCli(['data', 'api.ts', ...flags], { cwd })
const fixtureText = (cwd: string, name: string) =>
  readFileSync(join(cwd, 'mocks/data', name), 'utf8')

async function answersIn(cwd: string, paths = PATHS) {
  const { url } = await serveCli(['api.ts'], { cwd })
  return Promise.all(paths.map(async (path) => (await fetch(url + path)).json()))
}

test.each(['json', 'yaml', 'csv'])(
  'serving its %s files gives the same answers',
  async (format) => {
    const cwd = tempFolder(SOURCE)
    const before = await answersIn(cwd)
    const { stdout } = await data(cwd, '--format', format)
    expect(stdout).toContain(`products.${format} (25 records)`)
    expect(readdirSync(join(cwd, 'mocks/data'))).toHaveLength(3)
    expect(await answersIn(cwd)).toEqual(before)
  },
)

test('an embedded record is written as its id, so an edit of it shows everywhere', async () => {
  const cwd = tempFolder(SOURCE)
  await data(cwd)
  const [product] = JSON.parse(fixtureText(cwd, 'products.json'))
  expect(Object.keys(product.supplier)).toEqual(['id'])

  const suppliers = JSON.parse(fixtureText(cwd, 'suppliers.json'))
  const renamed = suppliers.map((supplier) => ({ ...supplier, name: 'Acme' }))
  writeFiles(cwd, { 'mocks/data/suppliers.json': renamed })
  const [shown] = await answersIn(cwd, ['/products/1'])
  expect(shown.supplier.name).toBe('Acme')
})

test('only --force replaces a file, and a refusal writes nothing', async () => {
  const cwd = tempFolder({ ...SOURCE, 'mocks/data/products.json': '[]' })
  for (const format of ['json', 'csv']) {
    const { code, stderr } = await data(cwd, '--format', format)
    expect(code).toBe(1)
    expect(stderr).toMatch(/products\.json.*there already.*--force/)
  }
  expect(readdirSync(join(cwd, 'mocks/data'))).toEqual(['products.json'])
  expect(fixtureText(cwd, 'products.json')).toBe('[]')

  await data(cwd, '--force', '--count', '4')
  expect(JSON.parse(fixtureText(cwd, 'products.json'))).toHaveLength(4)
})

test('--resource and --out choose what is written and where', async () => {
  const cwd = tempFolder(SOURCE)
  await data(cwd, '--resource', 'suppliers', '--out', 'seeds')
  expect(readdirSync(join(cwd, 'seeds'))).toEqual(['suppliers.json'])
  expect((await data(cwd, '--resource', 'suplier')).stderr).toMatch(/--resource: .*suppliers/)
  expect((await data(cwd, '--format', 'xlsx')).stderr).toContain('must be json, yaml or csv')
})

test('no cell can become a formula, and each reads back as it was', async () => {
  const names = ['=1+1', '+1', '-1', '@SUM(A1)', "'=1", 'a;=1', 'null', ' padded ']
  const config = { values: { '*.name': names } }
  const cwd = tempFolder({ ...SOURCE, 'mockdash.config.json': config })
  const before = await answersIn(cwd, ['/suppliers'])
  await data(cwd, '--resource', 'suppliers', '--format', 'csv')
  const text = fixtureText(cwd, 'suppliers.csv')
  expect(text).toContain(",'=1+1,")
  expect(text).not.toMatch(/(^|,)"?[=+\-@]/m)
  expect(await answersIn(cwd, ['/suppliers'])).toEqual(before)
})

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })
const id = { type: 'integer' }
const guest = object({ id, name: text })
const stay = object({
  id,
  guest_id: id,
  guest,
  arrival: { type: 'string', format: 'time' },
  rate: { type: 'string', pattern: '^[0-9.]+$' },
  place: object({ floor: id }),
})
const reads = (path: string, record: object) => ({
  [path]: { get: { responses: { 200: json({ type: 'array', items: record }) } } },
  [`${path}/{id}`]: { get: { responses: { 200: json(record) } } },
})
const HOTEL = { 'api.json': openApi({ ...reads('/guests', guest), ...reads('/stays', stay) }) }

async function firstStayIn(cwd: string) {
  const { url } = await serveCli(['api.json'], { cwd })
  return (await fetch(`${url}/stays/1`)).json()
}

test('a record that a key names is not written again, so an edit of the key moves both', async () => {
  const cwd = tempFolder(HOTEL)
  await runCli(['data', 'api.json'], { cwd })
  const [first] = JSON.parse(fixtureText(cwd, 'stays.json'))
  writeFiles(cwd, { 'mocks/data/stays.json': [{ ...first, guest_id: 20 }] })
  expect((await firstStayIn(cwd)).guest.id).toBe(20)
})

test("a table may write a document's time as a spreadsheet does", async () => {
  const cwd = tempFolder({ ...HOTEL, 'mocks/data/stays.csv': 'id,arrival\n1,3:30 PM' })
  expect((await firstStayIn(cwd)).arrival).toBe('15:30:00Z')
})

test('values may give a number for a decimal in text, and are told how to name an inner property', async () => {
  const config = (values: object) => ({ sources: ['api.json'], values })
  const cwd = tempFolder({ ...HOTEL, 'mockdash.config.json': config({ '*.rate': [95.5] }) })
  expect((await firstStayIn(cwd)).rate).toBe('95.5')

  writeFiles(cwd, { 'mockdash.config.json': config({ 'stays.place.floor': [1] }) })
  const { stderr } = await runCli(['data'], { cwd })
  expect(stderr).toContain('Name only the object and its property: "place.floor".')
})
