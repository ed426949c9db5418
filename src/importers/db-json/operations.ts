import type { ResourceHint } from '../../contract/index.js'
import { foreignKeyOf, plainNounOf } from '../../conventions/index.js'
import type { Values } from '../../objects.js'
import type { JsonSchema } from '../inference/index.js'
import { JSON_TYPE } from '../openapi/media.js'
import { URL_ENCODED } from '../samples/bodies.js'
import { literalSegment } from '../samples/exchange.js'
import { inPath, listParameters, RELATION_PARAMETERS } from './parameters.js'

/** A collection or a singleton of the file. */
export interface Table {
  name: string
  isSingleton: boolean
  records: Values[]
  schema: JsonSchema
  /** What a client may send. */
  input: JsonSchema
}

/** Path items of OpenAPI, by their paths. */
export type PathEntries = [string, Values][]

const ANY_OBJECT = { type: 'object' }
const EMPTY_OBJECT = { content: { [JSON_TYPE]: { schema: ANY_OBJECT, example: {} } } }
const NOT_FOUND = { 404: EMPTY_OBJECT }

const pathOf = (name: string): string => `/${literalSegment(name).template}`

const json = (schema: JsonSchema): Values => ({ content: { [JSON_TYPE]: { schema } } })

/** The first option gives a client its hints, and the second lets anything be stored. */
const bodyOf = ({ input }: Table): Values => ({
  content: {
    [JSON_TYPE]: { schema: { anyOf: [input, ANY_OBJECT] } },
    [URL_ENCODED]: { schema: ANY_OBJECT },
  },
})

function operation(operationId: string, hint: ResourceHint, members: Values): Values {
  return { operationId, tags: [hint.name], 'x-mockdash-resource': hint, ...members }
}

function listing({ schema, records }: Table): Values {
  const headers = { 'X-Total-Count': { schema: { type: 'integer' } } }
  return {
    parameters: listParameters(records),
    responses: { 200: { ...json({ type: 'array', items: schema }), headers } },
  }
}

function writing(table: Table, status: number, errors?: Values): Values {
  return { requestBody: bodyOf(table), responses: { [status]: json(table.schema), ...errors } }
}

export function singletonPaths(table: Table): PathEntries {
  const { name, records, schema } = table
  const reading = { responses: { 200: json(schema) } }
  const item = {
    get: operation(`get ${name}`, { name, action: 'read', records }, reading),
    post: operation(`set ${name}`, { name, action: 'replace' }, writing(table, 201)),
    put: operation(`replace ${name}`, { name, action: 'replace' }, writing(table, 200)),
    patch: operation(`update ${name}`, { name, action: 'update' }, writing(table, 200)),
  }
  return [[pathOf(name), item]]
}

export function collectionPaths(table: Table): PathEntries {
  const { name, records, schema } = table
  const noun = plainNounOf(name)
  const reading = {
    parameters: RELATION_PARAMETERS,
    responses: { 200: json(schema), ...NOT_FOUND },
  }
  const changing = writing(table, 200, NOT_FOUND)
  const deleting = { responses: { 200: EMPTY_OBJECT, ...NOT_FOUND } }
  const whole = {
    get: operation(`list ${name}`, { name, action: 'list', records }, listing(table)),
    post: operation(`create ${noun}`, { name, action: 'create' }, writing(table, 201)),
  }
  const one = {
    parameters: [inPath('id')],
    get: operation(`get ${noun}`, { name, action: 'read' }, reading),
    put: operation(`replace ${noun}`, { name, action: 'replace' }, changing),
    patch: operation(`update ${noun}`, { name, action: 'update' }, changing),
    delete: operation(`delete ${noun}`, { name, action: 'delete' }, deleting),
  }
  return [
    [pathOf(name), whole],
    [`${pathOf(name)}/{id}`, one],
  ]
}

/** `/posts/{postId}/comments`, where comments name a post, or are too few to tell. */
export function nestedPaths(parent: Table, table: Table): PathEntries {
  const { name, records } = table
  const key = foreignKeyOf(parent.name)
  const mayBelong = records.length === 0 && parent !== table
  if (!mayBelong && !records.some((record) => Object.hasOwn(record, key))) return []
  const owner = plainNounOf(parent.name)
  const noun = plainNounOf(name)
  const item = {
    parameters: [inPath(key)],
    get: operation(`list ${owner} ${name}`, { name, action: 'list' }, listing(table)),
    post: operation(`create ${owner} ${noun}`, { name, action: 'create' }, writing(table, 201)),
  }
  return [[`${pathOf(parent.name)}/{${key}}${pathOf(name)}`, item]]
}

/** A list of other things than objects can only be read. */
export function constantPaths(name: string, example: unknown, schema: JsonSchema): PathEntries {
  const responses = { 200: { content: { [JSON_TYPE]: { schema, example } } } }
  const get = { operationId: `list ${name}`, tags: [name], 'x-mockdash-resource': false, responses }
  return [[pathOf(name), { get }]]
}

/** `/db` shows the whole file as it is now. */
export function databasePaths(tables: readonly Table[], constants: Values): PathEntries {
  const includes = tables.map(({ name }) => name)
  const hint: ResourceHint = { name: 'db', action: 'read', records: [constants], includes }
  return [['/db', { get: operation('get db', hint, { responses: { 200: json(ANY_OBJECT) } }) }]]
}
