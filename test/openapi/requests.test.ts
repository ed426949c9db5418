import { expect, test } from 'vitest'
import { accepts, imported, importedOperation, json, model, text } from '../support/openapi.js'

const list = { type: 'array', items: text }
const file = new File(['x'], 'x.png')

test("an operation's parameters replace those of its path", () => {
  const limit = (maximum: number) => ({
    name: 'limit',
    in: 'query',
    schema: { type: 'integer', maximum, default: 2 },
  })
  const parameters = [
    limit(5),
    { name: 'id', in: 'path', schema: text },
    { name: 'Accept', in: 'header' },
  ]
  const { input } = imported({ '/a/{id}': { parameters, get: { parameters: [limit(9)] } } }).api
    .getAId
  expect(Object.keys(input)).toEqual(['param', 'query'])
  expect(accepts(input.query.limit, 9, 10)).toEqual([true, false])
  expect(input.query.limit.parse(undefined)).toBe(2)
  expect(accepts(input.param.id, undefined)).toEqual([false])
})

test('a style is stated only where it is not the default', () => {
  const parameters = [
    { name: 'repeated', in: 'query', schema: list },
    { name: 'deep', in: 'query', style: 'deepObject', schema: { type: 'object' } },
    { name: 'commas', in: 'query', explode: false, schema: list },
    { name: 'pipes', in: 'query', style: 'pipeDelimited', schema: list },
    { name: 'spread', in: 'query', schema: { type: 'object' } },
    { name: 'filter', in: 'query', ...json({ type: 'object' }) },
    { name: 'ids', in: 'header', schema: list },
  ]
  expect(importedOperation({ parameters }).styles).toEqual({
    query: {
      commas: { style: 'form', explode: false },
      pipes: { style: 'pipeDelimited' },
      spread: { style: 'form' },
      filter: { style: 'json' },
    },
  })
})

test('each kind of body has its input, which is optional unless required', () => {
  const Upload = {
    type: 'object',
    required: ['photo'],
    properties: { photo: { ...text, format: 'binary' } },
  }
  const content = {
    ...json(text).content,
    'multipart/form-data': { schema: model('Upload') },
    'image/png': {},
  }
  const { input, accepts: types } = importedOperation(
    { requestBody: { content } },
    { components: { schemas: { Upload } } },
  )
  expect(types).toEqual(Object.keys(content))
  expect(accepts(input.json, 'a', undefined, 1)).toEqual([true, true, false])
  expect(accepts(input.form, { photo: file }, { photo: 'a' })).toEqual([true, false])
  expect(accepts(input.body, file, 'a')).toEqual([true, false])
  expect(
    accepts(
      importedOperation({ requestBody: { required: true, ...json(text) } }).input.json,
      undefined,
    ),
  ).toEqual([false])
})

test('Swagger 2 has its schemas on the parameters', () => {
  const parameters = [
    { name: 'ids', in: 'query', type: 'array', items: { type: 'integer' }, required: true },
    { name: 'photo', in: 'formData', type: 'file', required: true },
  ]
  const { input, styles, accepts: types } = importedOperation({ parameters }, { swagger: '2.0' })
  expect(accepts(input.query.ids, [1], ['a'], undefined)).toEqual([true, false, false])
  expect(accepts(input.form.photo, file)).toEqual([true])
  expect([styles, types]).toEqual([
    { query: { ids: { style: 'form', explode: false } } },
    ['multipart/form-data'],
  ])
})

test("a $ref's siblings count from OpenAPI 3.1 on, and a type is implied before", () => {
  const schemas = { Name: { minLength: 1 } }
  const verdicts = (openapi: string) => {
    const requestBody = json({ ...model('Name'), maxLength: 2 })
    return accepts(
      importedOperation({ requestBody }, { openapi, components: { schemas } }).input.json,
      'abc',
      5,
    )
  }
  expect([verdicts('3.0.3'), verdicts('3.1.0')]).toEqual([
    [true, false],
    [false, true],
  ])
})

test('a closed schema that would refuse what its allOf requires is read as it was meant', () => {
  const base = { type: 'object', required: ['a'], properties: { a: text } }
  const { json: body } = importedOperation({
    requestBody: json({ allOf: [base], additionalProperties: false }),
  }).input
  expect(accepts(body, { a: '' }, { a: '', b: 1 })).toEqual([true, false])
})

test('where allOf contradicts itself on a required property, the later part wins', () => {
  const part = (type: string) => ({ type: 'object', required: ['a'], properties: { a: { type } } })
  const { json: body } = importedOperation({
    requestBody: json({ allOf: [part('string'), part('integer')] }),
  }).input
  expect(accepts(body, { a: 1 }, { a: '' })).toEqual([true, false])
})

test('an enum that contradicts its type is read as it was meant', () => {
  const parameters = [
    { name: 'a', in: 'query', schema: { ...text, enum: [1, 2] } },
    { name: 'b', in: 'query', schema: { ...list, enum: ['x'] } },
  ]
  const { query } = importedOperation({ parameters }).input
  expect([...accepts(query.a, '1', '3'), ...accepts(query.b, ['x'], ['y'])]).toEqual([
    true,
    false,
    true,
    false,
  ])
})
