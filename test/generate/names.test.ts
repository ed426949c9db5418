import { join } from 'node:path'
import { type GenerateOptions, generate } from 'mockdash/node'
import { expect, test } from 'vitest'
import { tempFolder } from '../support/files.js'
import { json, model, openApi, text } from '../support/openapi.js'

async function codeOf(paths: object, schemas: object = {}, options: GenerateOptions = {}) {
  const folder = tempFolder({ 'api.json': openApi(paths, { components: { schemas } }) })
  return (await generate(join(folder, 'api.json'), options)).files[0].code
}

const constantsIn = (code: string) => [...code.matchAll(/^export const (\w+)/gm)].map((it) => it[1])
const object = (properties: object) => ({ type: 'object', properties })
const answering = (operationId: string, schema: object) => ({
  get: { operationId, responses: { 200: json(schema) } },
})

const address = object({ street: text, city: text, zip: text })

test('a comment that only repeats a name is left out', async () => {
  const described = (description: string) => ({ ...text, description })
  const pet = object({
    created_at: { ...text, title: 'Created At' },
    petId: described('The pet ID.'),
    nick: { ...described('Nick'), deprecated: true },
    price: described('Price ($)'),
    name: described('The name on its collar'),
  })
  const paths = { '/pets': { get: { operationId: 'read_pets_pets_get', summary: 'Read Pets' } } }
  const code = await codeOf(paths, { Pet: { ...pet, description: 'A pet' } })
  expect(code.match(/\/\*\*.*/g)).toEqual([
    '/** @deprecated */',
    '/** Price ($) */',
    '/** The name on its collar */',
  ])
  expect(code).toContain("summary: 'Read Pets'")
})

test('a repeated inline schema is written once, under the name of its property', async () => {
  const status = { type: 'string', enum: ['new', 'paid', 'sent', 'lost'] }
  const small = object({ x: text, y: text })
  const code = await codeOf(
    {},
    {
      Order: object({ address, status, small }),
      Shop: object({ addresses: { type: 'array', items: address }, status, small }),
    },
  )
  expect(constantsIn(code)).toEqual([
    'api',
    'addressModel',
    'orderStatusModel',
    'orderModel',
    'shopModel',
  ])
  expect(code.match(/street/g)).toHaveLength(1)
  expect(code).toContain('addresses: z.array(addressModel)')
})

test('a repeated answer is named after its first endpoint, and its parts stay within it', async () => {
  const shop = object({ id: text, name: text, address })
  const code = await codeOf({ '/a': answering('getShop', shop), '/b': answering('myShop', shop) })
  expect(constantsIn(code)).toEqual(['api', 'getShopResponseModel', 'getShop', 'myShop'])
})

test("a repeated schema takes no name from the document's models, and none of their bodies", async () => {
  const code = await codeOf(
    {},
    { Order: object({ address }), Shop: object({ address }), Address: address },
  )
  expect(code).toMatch(/const addressModel = z\s*\.object/)
  expect(code.match(/address: orderAddressModel/g)).toHaveLength(2)
})

test('schemas that differ only in a pattern stay apart', async () => {
  const coded = (pattern: string) => object({ a: text, b: text, code: { ...text, pattern } })
  const code = await codeOf({
    '/a': answering('a', coded('^a')),
    '/b': answering('b', coded('^b')),
  })
  expect(constantsIn(code)).toEqual(['api', 'a', 'b'])
})

test('short names lose what a framework added, unless two would then be the same', async () => {
  const body = 'Body_read_item_api_v1_items__item_id__get'
  const paths = {
    '/api/v1/items/': answering('read_items_api_v1_items__get', text),
    '/api/v1/items/{item_id}': answering('read_item_api_v1_items__item_id__get', model(body)),
    '/pet': answering('getPetUsingGET_1', text),
    '/cats': answering('CatsController_findAll', text),
    '/a': answering('index_a_get', text),
    '/b': answering('index_b_get', text),
  }
  const schemas = { [body]: object({ name: text }) }
  const short = await codeOf(paths, schemas, { names: 'short', prefix: ['/api/v1'] })
  expect(constantsIn(short)).toEqual([
    ...['api', 'bodyReadItemModel', 'readItems', 'readItem'],
    ...['getPet', 'catsFindAll', 'indexAGet', 'indexBGet'],
  ])
  expect(constantsIn(await codeOf(paths, schemas))).toContain('readItemsApiV1ItemsGet')
})

test('a short name of a webhook does not repeat its event', async () => {
  const post = { operationId: 'new_booking_new_booking_post', responses: { 200: {} } }
  const document = openApi({}, { openapi: '3.1.0', webhooks: { 'new-booking': { post } } })
  const cwd = tempFolder({ 'api.json': document })
  const { files } = await generate(join(cwd, 'api.json'), { names: 'short' })
  expect(constantsIn(files[0].code)).toContain('newBooking')
})
