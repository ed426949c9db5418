import { json, model, openApi, text } from '../support/openapi.js'

const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  required,
  properties,
})
const errors = { 404: { $ref: '#/components/responses/NotFound' } }

/** A document with a little of all that the printer treats apart: cycles, unions, bases, defaults, a stream. */
export const shop = openApi(
  {
    '/api/v1/pets': {
      post: {
        operationId: 'add-pet',
        tags: ['pets'],
        requestBody: { required: true, ...json(model('Cat')) },
        responses: { 201: json(model('Pet')) },
      },
    },
    '/api/v1/pets/{petId}': {
      get: {
        operationId: 'getPet',
        tags: ['pets'],
        description: 'One pet.',
        deprecated: true,
        parameters: [{ name: 'petId', in: 'path', schema: { type: 'integer', format: 'int64' } }],
        responses: { 200: json(model('Pet')), ...errors },
      },
    },
    '/staff': {
      get: {
        tags: ['Store Front'],
        responses: { 200: json({ type: 'array', items: model('Keeper') }) },
      },
    },
    '/settings': { get: { tags: ['Store Front'], responses: { 200: json(model('Tree')) } } },
    '/sales': {
      get: {
        tags: ['Store Front'],
        responses: { 200: { content: { 'text/event-stream': { schema: model('Size') } } } },
      },
    },
  },
  {
    openapi: '3.1.0',
    webhooks: { sold: { post: {} } },
    components: {
      responses: {
        NotFound: { description: 'No such thing', ...json(object({ message: text }, 'message')) },
      },
      schemas: {
        Pet: { oneOf: [model('Cat'), model('Dog')], discriminator: { propertyName: 'kind' } },
        Cat: object(
          {
            kind: { const: 'cat' },
            id: { type: 'integer', readOnly: true },
            size: model('Size'),
            keeper: model('Keeper'),
          },
          'kind',
          'id',
        ),
        Dog: object(
          {
            kind: { const: 'dog' },
            friends: { type: 'array', items: model('Pet') },
            keeper: model('Keeper'),
          },
          'kind',
        ),
        Size: { ...text, enum: ['small', 'large'] },
        PetOwner: object({ email: { ...text, format: 'email' } }),
        Keeper: { allOf: [model('PetOwner'), object({ shifts: { type: 'integer', default: 1 } })] },
        Tree: { anyOf: [text, { type: 'object', additionalProperties: model('Tree') }] },
      },
    },
  },
)
