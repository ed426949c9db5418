import { join } from 'node:path'
import { fake } from 'mockdash/fake'
import { describe, expect, test } from 'vitest'
import { ronFile, ronService, SHOP_CONFIG } from '../support/endpoint-gen.js'
import { tempFolder } from '../support/files.js'
import { load } from '../support/sources.js'

const accepted = (
  schema: { safeParse(value: unknown): { success: boolean } },
  ...values: unknown[]
) => values.map((value) => schema.safeParse(value).success)

const loadFile = (text: string, name = 'api.ron') => load(join(tempFolder({ [name]: text }), name))

test('a folder gives services, enums, roles and errors as they are on the wire', async () => {
  const { api, sources, warnings } = await load(tempFolder(SHOP_CONFIG))
  expect([sources[0].format, warnings, api.UserRole.codes]).toEqual([
    'EndpointGen',
    [],
    { ReadOnly: 1, EUR: 5 },
  ])
  expect(api.shop).toMatchObject({
    path: '/',
    protocol: 'endpoint-libs',
    errors: { SoldOut: { code: 200001, message: 'None left' } },
  })
  const call = api.shop.endpoints.PutItem
  expect(call).toMatchObject({
    code: 0,
    roles: ['ReadOnly'],
    errors: { SoldOut: { code: 200001 }, Missing: { code: 100404 } },
  })
  expect([Object.keys(call.params), Object.keys(call.errors.SoldOut.data.shape)]).toEqual([
    ['item', 'key2fa'],
    ['backAt'],
  ])
  const sent = { unitPrice: '1.50', parts: [{ unitPrice: '2', parts: [] }] }
  const given = { unitPrice: '1.50', note: null, parts: [] }
  expect(accepted(call.params.item, sent, given, { ...sent, parts: [{}] })).toEqual([
    true,
    true,
    false,
  ])
  expect(accepted(call.stream, given, sent)).toEqual([true, false])
  expect(accepted(call.response, { role: 'EUR', items: [given] }, { role: 5, items: [] })).toEqual([
    true,
    false,
  ])
})

test.each([
  ['Int32', -5, 2 ** 31],
  ['Date', 5, -5],
  ['BigInt', 2 ** 60, '1'],
  ['Numeric', 1.5, '1.5'],
  ['TimeStampMs', 1_700_000_000_000, 1.5],
  ['Unit', null, {}],
  ['UUID', '3f2b8c1e-7a4d-4e6f-9b0a-5c1d2e3f4a5b', '3f2b'],
  ['Inet', '::1', 'localhost'],
  ['NanoId(len: 3)', 'aZ9', 'a-9'],
  ['Bytea', [0, 255], 'AP8='],
  ['BlockchainAddress', `0x${'a'.repeat(40)}`, '0xa'],
  ['BlockchainTransactionHash', `0x${'a'.repeat(64)}`, '0xa'],
  ['Optional(Object)', null, undefined],
  [
    'DataTable(name: "Row", fields: [Field(name: "shopID", ty: Int)])',
    [{ shopID: 1 }],
    [{ shopId: 1 }],
  ],
  [
    'Enum(name: "tier", variants: [EnumVariant(name: "tier_1", value: 1, comment: "")])',
    'tier_1',
    'Tier1',
  ],
])('the type %s', async (type, good, bad) => {
  const { api } = await loadFile(
    ronService(`name: "Get", code: 1, returns: [Field(name: "value", ty: ${type})]`),
  )
  expect(
    accepted(
      api.shop.endpoints.Get.response,
      { value: good },
      bad === undefined ? {} : { value: bad },
    ),
  ).toEqual([true, false])
})

test('a TimeStampMs is faked in milliseconds, whatever its name', async () => {
  const fields = ['created_at', 'seen'].map((name) => `Field(name: "${name}", ty: TimeStampMs)`)
  const { api } = await loadFile(ronService(`name: "Get", code: 1, returns: [${fields}]`))
  const years = Object.values(fake(api.shop.endpoints.Get.response)).map((time) =>
    new Date(time).getUTCFullYear(),
  )
  expect(years.filter((year) => year > 2015 && year < 2035)).toHaveLength(2)
})

describe('dialects', () => {
  const color = 'Enum(name: "color", variants: [EnumVariant(name: "red", value: 1, comment: "")])'
  const struct = 'Struct(name: "Paint", fields: [Field(name: "color", ty: EnumRef("color"))])'
  const schema =
    'EndpointSchema(name: "Get", code: 1, parameters: [], returns: [Field(name: "paint", ty: StructRef("Paint"))])'
  const usual = {
    service: `Service(name: "shop", id: 1, endpoints: [${schema}])`,
    enums: `EnumList([${color}])`,
    structs: `Struct(inner: ${struct})`,
  }

  test.each([
    {},
    { service: `EndpointSchemaList("shop", 1, [${schema}])` },
    { service: `EndpointSchemaList(("shop", 1, [${schema}]))` },
    { service: `Service(Service(name: "shop", id: 1, endpoints: [${schema}]))` },
    { service: `EndpointSchema("shop", 1, ${schema})` },
    {
      service: `EndpointSchema(service_name: "shop", service_id: 1, schema: (frontend_facing: false, schema: ${schema}))`,
    },
    { enums: `RoleList([${color}])` },
    { enums: `EnumList([EnumElement(inner: ${color})])` },
    { enums: `Enum(${color})` },
    { enums: `Enum(config: (), inner: ${color})` },
    { structs: `StructList([StructElement(inner: ${struct})])` },
  ])('%j', async (other) => {
    const files = Object.entries({ ...usual, ...other }).map(([name, definition]) => [
      `${name}.ron`,
      ronFile(definition),
    ])
    const { Get } = (await load(tempFolder(Object.fromEntries(files)))).api.shop.endpoints
    expect(
      accepted(Get.response, { paint: { color: 'Red' } }, { paint: { color: 'red' } }),
    ).toEqual([true, false])
    expect(Get.roles).toBeUndefined()
  })

  test('services.json, which gives way to the RON beside it', async () => {
    const variant = (name: string, value: number) => ({ name, value, description: '' })
    const endpoint = {
      name: 'Get',
      code: 1,
      parameters: [{ name: 'row_id', ty: { Optional: { NanoId: { len: 2 } } } }],
      returns: [{ name: 'rows', ty: { StructTable: { struct_ref: 'Row' } } }],
      stream_response: null,
      errors: [
        {
          name: 'Late',
          code: { ty: { EnumRef: { name: 'ErrorCode' } }, variant: 'TooLate' },
          message: '',
          fields: [],
        },
      ],
    }
    const json = {
      services: [{ name: 'rows', id: 1, endpoints: [endpoint] }],
      enums: [
        { Enum: { name: 'color', variants: [variant('red', 1)] } },
        {
          Enum: {
            name: 'ErrorCode',
            variants: [variant('NotFound', 100404), variant('TooLate', 7)],
          },
        },
      ],
      structs: [{ Struct: { name: 'Row', fields: [{ name: 'color', ty: { EnumRef: 'color' } }] } }],
    }
    const { rows } = (await load(tempFolder({ 'services.json': json }))).api
    expect([rows.errors, rows.endpoints.Get.errors]).toEqual([
      { TooLate: { code: 7 } },
      { Late: { code: 7 } },
    ])
    expect(accepted(rows.endpoints.Get.params.rowId, 'ab', undefined, 'abc')).toEqual([
      true,
      true,
      false,
    ])
    expect(
      accepted(rows.endpoints.Get.response, { rows: [{ color: 'Red' }] }, { rows: [{}] }),
    ).toEqual([true, false])
    expect((await load(tempFolder({ ...SHOP_CONFIG, 'docs/services.json': json }))).names).toEqual([
      'shop',
    ])
  })
})

test('files of one service merge, and error_codes.json adds codes or is empty', async () => {
  const config = {
    'config/a.ron': ronService('name: "A", code: 1'),
    'config/b.ron': ronService('name: "B", code: 2'),
  }
  const shopWith = async (codes: object | string) =>
    (
      await load(
        join(tempFolder({ ...config, 'docs/error_codes/error_codes.json': codes }), 'config'),
      )
    ).api.shop
  const shop = await shopWith({
    language: 'en',
    codes: [{ code: 9, symbol: 'Nine', message: 'No {thing}' }],
  })
  expect([Object.keys(shop.endpoints), shop.errors]).toEqual([
    ['A', 'B'],
    { Nine: { code: 9, message: 'No {thing}' } },
  ])
  expect((await shopWith('')).errors).toBeUndefined()
})

test('RON is known by its content', async () => {
  expect((await loadFile(ronService('name: "A", code: 1'), 'api.txt')).names).toEqual(['shop'])
})

test('a newer version and an unknown role are warnings', async () => {
  const files = {
    'version.toml': '[binary]\nversion = "^1.100"',
    'a.ron': ronService('name: "A", code: 1, roles: ["Role::Admin"]'),
  }
  const { api, warnings } = await load(tempFolder(files))
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('1.100 is newer'),
    expect.stringContaining('"Role::Admin"'),
  ])
  expect(api.shop.endpoints.A.roles).toEqual([])
})

test.each([
  [
    ronService('name: "A", code: 1,\nreturns: [Field(name: "a", ty: StructRef("Gone"))]'),
    'api.ron:5:32: no struct is named "Gone"',
  ],
  [
    ronService('name: "A", code: 1,\nreturns: [Field(name: "a", ty: Text)]'),
    'api.ron:5:32: unknown type Text',
  ],
  [
    ronService('name: "A", code: 1,\nerrors: [(name: "E", code: "ErrorCode::Odd")]'),
    'api.ron:5:28: no error code is named "Odd"',
  ],
  [
    ronService('name: "A", code: 1', 'name: "B", code: 1'),
    /api.ron:5:\d+: the code 1 is also that of A at .*api.ron:4/,
  ],
  [ronService('name: "A"'), 'lacks "code"'],
  [ronFile('Table()'), 'api.ron:3:20: unknown definition Table'],
  [SHOP_CONFIG['roles.ron'], 'declares no endpoints'],
])('fault %# says where it is', async (text, message) => {
  await expect(loadFile(text)).rejects.toThrow(message)
})
