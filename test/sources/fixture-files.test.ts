import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { startMockServer } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { tempFolder } from '../support/files.js'
import { shop } from '../support/shop.js'

/** Serves the shop with these files in `mocks/data`. */
async function serveWith(files: Record<string, string | Uint8Array>) {
  const inData = Object.entries(files).map(([name, content]) => [`mocks/data/${name}`, content])
  const mocksPath = join(tempFolder(Object.fromEntries(inData)), 'mocks')
  const warnings: string[] = []
  const onWarning = (warning: string) => warnings.push(warning)
  const server = await startMockServer(shop, { port: 0, mocksPath, onWarning })
  onTestFinished(() => server.close())
  const products = await (await fetch(`${server.url}/products`)).json()
  return { products, warnings }
}

const productsIn = async (csv: string | Uint8Array) =>
  (await serveWith({ 'products.csv': csv })).products

test('a table is read as a spreadsheet saves it', async () => {
  const lines = [
    'Price list, spring;;;;;',
    '',
    'Name;Price;In stock;Added on;Tags;Size.Width',
    'Lampe für Köln;1.249,50 €;WAHR;25.03.2024;home, light;40',
    ';;;;;',
    '"Desk; oak";1,250;no;03.05.2024;office;120',
  ]
  expect(await productsIn(lines.join('\r\n'))).toMatchObject([
    {
      name: 'Lampe für Köln',
      price: 1249.5,
      inStock: true,
      addedOn: '2024-03-25',
      tags: ['home', 'light'],
      size: { width: 40 },
    },
    { name: 'Desk; oak', price: 1.25, inStock: false, addedOn: '2024-05-03' },
  ])
})

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFFname,price\nCafé,2')],
  ['UTF-16 with tabs', Buffer.from('\uFEFFname\tprice\r\nCafé\t2', 'utf16le')],
  ['Windows-1252 with bars', Buffer.from('name|price\rCafé|2', 'latin1')],
  ['a line that names the separator', 'sep=;\nname;price\nCafé;2'],
])('%s', async (_, content) => {
  expect(await productsIn(content)).toMatchObject([{ name: 'Café', price: 2 }])
})

test.each([
  ['3/25/24 2:30 PM', '2024-03-25T14:30:00Z'],
  ['25 March 2024', '2024-03-25T00:00:00Z'],
  ['2024/03/25 14:30 +02:00', '2024-03-25T12:30:00Z'],
])('%s is a moment', async (cell, updatedAt) => {
  expect(await productsIn(`name,updatedAt\nLamp,${cell}`)).toMatchObject([{ updatedAt }])
})

test('a date that has two readings follows its column', async () => {
  const [first] = await productsIn('name,addedOn\nLamp,03/05/2024\nDesk,25/03/2024')
  expect(first.addedOn).toBe('2024-05-03')
})

test('a column of remarks is named, and not read', async () => {
  const { products, warnings } = await serveWith({ 'products.csv': 'name,Remarks\nLamp,ask Jo' })
  expect(products).toMatchObject([{ name: 'Lamp' }])
  expect(warnings).toEqual([expect.stringMatching(/cell B1: .*"Remarks".*not read/)])
})

test('an empty cell is no value, unless the property must have one', async () => {
  const [product] = await productsIn('name,barcode,note,price\nLamp,,,')
  expect(product).not.toHaveProperty('barcode')
  expect(product).toMatchObject({ note: null, price: expect.any(Number) })
})

test.each([
  ['name,addedOn\nLamp,03/05/2024', /cell B2 \(addedOn\).*may be 2024-03-05 or 2024-05-03/],
  ['name;price\nLamp;1,250', /cell B2 \(price\).*may be 1250 or 1\.250/],
  ['name,addedOn\nLamp,30.02.2024', /cell B2 \(addedOn\).*is no date/],
  ['Title\n\nname,price\nLamp,cheap', /cell B4 \(price\): "cheap" is no number/],
  ['name,barcode\nLamp,4.00638E+12', /cell B2 \(barcode\).*lost digits/],
  ['name,price\nLamp,#REF!', /cell B2 \(price\).*spreadsheet's error/],
  ['name,prise\nLamp,2', /cell B1: .*no property "prise".*price/],
  ['name,price\nLamp,2,50', /cell C2: "50" is under no header/],
  ['name,size.width\nLamp,2.5', /cell B2 \(size\.width\)/],
  ['name,price\n"Lamp,2', /row 2: a cell's quotes do not match/],
  ['Lamp,2', /products\.csv: no row names a property/],
])('%j is refused by its place', async (csv, message) => {
  await expect(productsIn(csv)).rejects.toThrow(message)
})

test.each([
  ['products.jsonl', '{"name":"Lamp"}\r\n\r\n{"name":"Desk"}\r\n'],
  ['products.JSON', '[{"name":"Lamp"},{"name":"Desk"}]'],
  ['products.YML', '- name: Lamp\n- name: Desk'],
  ['Products.CSV', 'name\nLamp\nDesk'],
])('%s holds fixtures', async (name, content) => {
  const { products } = await serveWith({ [name]: content })
  expect(products).toMatchObject([{ name: 'Lamp' }, { name: 'Desk' }])
})

test('a bad record in JSON Lines is named by its line', async () => {
  const files = { 'products.jsonl': '{"name":"Lamp"}\n\n{"price":"cheap"}' }
  await expect(serveWith(files)).rejects.toThrow(/products\.jsonl: line 3 \(price\)/)
})

test.each(['products.xlsx', 'old/products.json', 'prodcts.csv', 'products.csv'])(
  'a warning names %s, which is not read',
  async (name) => {
    const files = { 'products.json': '[{"name":"Lamp"}]', [name]: 'name\nDesk' }
    const { products, warnings } = await serveWith(files)
    expect(products).toMatchObject([{ name: 'Lamp' }])
    expect(warnings).toEqual([expect.stringContaining(`${name}: is not read`)])
  },
)

test('a linked folder of fixtures is read', async () => {
  const folder = tempFolder({ 'common/products.csv': 'name\nLamp', 'mocks/.keep': '' })
  symlinkSync(join(folder, 'common'), join(folder, 'mocks/data'))
  const server = await startMockServer(shop, { port: 0, mocksPath: join(folder, 'mocks') })
  onTestFinished(() => server.close())
  expect(await (await fetch(`${server.url}/products`)).json()).toMatchObject([{ name: 'Lamp' }])
})
