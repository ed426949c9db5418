import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Client, HTTPTransport, RequestManager, WebSocketTransport } from '@open-rpc/client-js'
import { Ajv } from 'ajv'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

// biome-ignore lint/suspicious/noExplicitAny: published documents, read without types
type Json = any

const documents: Record<string, Json> = createRequire(import.meta.url)('@open-rpc/examples').default

function follow(document: Json, node: Json): Json {
  const keys = node.$ref?.split('/').slice(1)
  return keys
    ? follow(
        document,
        keys.reduce((parent: Json, key: string) => parent[key], document),
      )
    : node
}

/** A value that fits a schema, made without our own faker. */
function sample(document: Json, given: Json): unknown {
  const { enum: values, type, required = [], properties } = follow(document, given)
  const object = () =>
    Object.fromEntries(required.map((key: string) => [key, sample(document, properties[key])]))
  return values?.[0] ?? { string: 'a', integer: 2, number: 2, array: [] }[type] ?? object()
}

describe.each(Object.entries(documents))('the published example %s', (_, document) => {
  test('answers every method of the reference client with a valid result, over HTTP and WebSocket', async () => {
    const { url } = await serveCli([join(tempFolder({ 'api.json': document }), 'api.json')])
    const ajv = new Ajv({ strict: false, logger: false })
    for (const connect of [
      () => new HTTPTransport(url),
      () => new WebSocketTransport(url.replace('http', 'ws')),
    ]) {
      // The first round has deleted the record that the second one reads.
      await fetch(`${url}/__mockdash/reset`, { method: 'POST' })
      const client = new Client(new RequestManager([connect()]))
      onTestFinished(() => client.close())
      for (const { name, params, paramStructure, result } of document.methods) {
        const named = params
          .map((param: Json) => follow(document, param))
          .map((param: Json) => [param.name, sample(document, param.schema)])
        const values = Object.fromEntries(named)
        const answer = await client.request({
          method: name,
          params: paramStructure === 'by-name' ? values : Object.values(values),
        })
        ajv.validate(
          { allOf: [follow(document, result).schema], components: document.components },
          answer,
        )
        expect(ajv.errors, name).toBeNull()
      }
    }
  })
})
