import { camelCase, pascalCase } from '../../names/index.js'
import { SourceError } from '../../source-error.js'
import { declare } from '../description/description.js'
import {
  call,
  type Entries,
  type Expression,
  optionalRecord,
  optionalValue,
  record,
  value,
} from '../description/expression.js'
import { uniqueNames } from '../description/identifiers.js'
import type { Importer } from '../description/importer.js'
import { nestedCalls } from '../description/service-endpoints.js'
import { withDocs } from '../json-schema/annotations.js'
import {
  asText,
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  propertiesOf,
} from '../json-schema/document-node.js'
import { apiWith } from '../openapi/api.js'
import { createReader, type Reader } from '../openapi/reader.js'

const listed = (owner: DocumentNode, key: string, { follow }: Reader): DocumentNode[] =>
  itemsOf(child(owner, key)).map(follow)

function paramsOf(method: DocumentNode, reader: Reader): Entries {
  return listed(method, 'params', reader).map((param, position) => {
    const { name, required, summary, description, deprecated } = propertiesOf(param)
    if (!asText(name)) {
      reader.warn(param, `the parameter has no name; it is called param${position + 1}`)
    }
    const schema = reader.lowering.field(child(param, 'schema'), {
      required: required === true,
      direction: 'request',
    })
    return [
      asText(name) ?? `param${position + 1}`,
      withDocs(schema, asText(description ?? summary), deprecated === true),
    ]
  })
}

function errorsOf(method: DocumentNode, reader: Reader): Entries {
  const unique = uniqueNames()
  return listed(method, 'errors', reader).flatMap((error): Entries => {
    const { code, message } = propertiesOf(error)
    const words = asText(message)
    if (Number.isInteger(code)) {
      return [
        [
          unique(pascalCase(words ?? '') || 'Error'),
          value({ code, ...(words && { message: words }) }),
        ],
      ]
    }
    reader.warn(error, 'an error needs a whole number as its code; it is ignored')
    return []
  })
}

function examplesOf(method: DocumentNode, reader: Reader): Entries {
  return listed(method, 'examples', reader).flatMap((pairing, position): Entries => {
    const result = propertiesOf(reader.follow(child(pairing, 'result'))).value
    return result === undefined
      ? []
      : [[asText(propertiesOf(pairing).name) ?? `example${position + 1}`, value(result)]]
  })
}

function callOf(method: DocumentNode, reader: Reader): Expression {
  const { summary, description, deprecated, result } = propertiesOf(method)
  const tags = listed(method, 'tags', reader).flatMap((tag) => asText(propertiesOf(tag).name) ?? [])
  return call(
    'defineEndpoint',
    record({
      summary: optionalValue(asText(summary)),
      description: optionalValue(asText(description)),
      tags: optionalValue(tags.length ? tags : undefined),
      deprecated: optionalValue(deprecated === true || undefined),
      params: optionalRecord(paramsOf(method, reader)),
      // A method without a result is a notification.
      response: result
        ? reader.lowering.schema(child(reader.follow(child(method, 'result')), 'schema'))
        : call('z.void'),
      errors: optionalRecord(errorsOf(method, reader)),
      examples: optionalRecord(examplesOf(method, reader)),
    }),
  )
}

function callsOf(reader: Reader): Entries {
  const calls = new Map<string, Expression>()
  for (const method of listed(reader.root, 'methods', reader)) {
    const name = asText(propertiesOf(method).name)
    if (name && !calls.has(name)) calls.set(name, callOf(method, reader))
    else {
      reader.warn(
        method,
        `${name ? `another method is named "${name}"` : 'the method has no name'}; it is left out`,
      )
    }
  }
  return [...calls]
}

/** Some documents write a variable as `${name}`. */
const withPlainVariables = (server: DocumentNode): DocumentNode => ({
  ...server,
  value: { ...propertiesOf(server), url: asText(propertiesOf(server).url)?.replace(/\$\{/g, '{') },
})

/** Reads OpenRPC 1.x as one `jsonrpc` service. */
export const importOpenRpc: Importer = (document, context) => {
  // Its schemas are of draft 7, whose `$ref` has no siblings, as in OpenAPI 3.0.
  const reader = createReader(document, context, '3.0')
  const { root, lowering } = reader
  const version = String(propertiesOf(root).openrpc)
  const [, minor] = /^1(?:\.(\d+)|$)/.exec(version) ?? []
  if (!/^1\b/.test(version)) {
    throw new SourceError(document.name, `version ${version} is not read; use OpenRPC 1`)
  }
  const unique = uniqueNames(['api'])
  const name = unique(camelCase(asText(child(root, 'info', 'title').value) ?? '') || 'rpc')
  const service = (): Expression =>
    call(
      'defineService',
      record({
        path: value('/'),
        protocol: value('jsonrpc'),
        endpoints: nestedCalls(callsOf(reader)),
      }),
    )
  return {
    format: `OpenRPC 1.${minor ?? 0}`,
    definitions: [
      declare('definition', 'api', () =>
        apiWith(root, listed(root, 'servers', reader).map(withPlainVariables)),
      ),
      declare('definition', name, service),
    ],
    models: () =>
      membersOf(child(root, 'components', 'schemas')).map(([, node]) => lowering.model(node)),
  }
}
