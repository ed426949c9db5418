import { expect, test } from 'vitest'
import { callsOf } from '../../src/contract/service.js'
import { tempFolder } from '../support/files.js'
import { load } from '../support/sources.js'

test('methods become the calls of a jsonrpc service', async () => {
  const id = { $ref: '#/components/contentDescriptors/Id' }
  const document = {
    openrpc: '1.3.2',
    info: { title: 'Pet store', version: '1' },
    servers: [{ url: 'https://example.com/{base}', variables: { base: { default: 'rpc' } } }],
    methods: [
      {
        name: 'pets.get',
        params: [id, { name: 'full', schema: { type: 'boolean' } }],
        result: id,
        errors: [{ code: 4, message: 'no such pet' }],
        examples: [{ name: 'seven', params: [], result: { name: 'id', value: 7 } }],
      },
      { name: 'log', params: [] },
      { name: 'log.clear', params: [] },
      { name: 'log', params: [] },
    ],
    components: {
      contentDescriptors: { Id: { name: 'id', required: true, schema: { type: 'integer' } } },
    },
  }
  const { api, warnings } = await load(tempFolder({ 'api.json': document }))
  expect([api.api.basePath, api.petStore.protocol]).toEqual(['/rpc', 'jsonrpc'])
  expect(callsOf(api.petStore.endpoints).map(([name]) => name)).toEqual([
    'pets.get',
    'log',
    'log.clear',
  ])
  const { params, response, errors, examples } = api.petStore.endpoints.pets.get
  expect(
    [params.id, params.full, response].map((schema) => schema.safeParse(undefined).success),
  ).toEqual([false, true, false])
  expect([errors, examples]).toEqual([
    { NoSuchPet: { code: 4, message: 'no such pet' } },
    { seven: 7 },
  ])
  expect(warnings).toEqual([
    {
      place: expect.stringContaining('#/methods/3'),
      message: expect.stringContaining('another method'),
    },
  ])
})
