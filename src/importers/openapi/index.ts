import { camelCase } from '../../names/index.js'
import { SourceError } from '../../source-error.js'
import { type Declaration, declare } from '../description/description.js'
import { uniqueNames } from '../description/identifiers.js'
import type { Importer, SourceDocument } from '../description/importer.js'
import { asText, child, membersOf, propertiesOf, rootOf } from '../json-schema/document-node.js'
import { apiOf } from './api.js'
import { servicesOf } from './extension.js'
import { operationsOf, routesOf } from './operations.js'
import { withoutQuery } from './paths.js'
import { createReader, type Operation } from './reader.js'
import { webhooksIn } from './webhooks.js'

/** The major and minor version. YAML reads an unquoted `3.0` as the number 3. */
function versionOf(document: SourceDocument): string {
  const { openapi, swagger } = propertiesOf(rootOf(document))
  const [, major, minor = '0'] = /(\d+)(?:\.(\d+))?/.exec(String(openapi ?? swagger)) ?? []
  if (major === '2' || major === '3') return `${major}.${minor}`
  throw new SourceError(
    document.name,
    `version ${openapi ?? swagger} is not read; use Swagger 2.0 or OpenAPI 3`,
  )
}

const nameOf = ({ node, method, template }: Operation): string =>
  camelCase(asText(propertiesOf(node).operationId) ?? '') ||
  camelCase(`${method.toLowerCase()} ${withoutQuery(template)}`)

/**
 * Reads Swagger 2.0 and OpenAPI 3. It lists the routes now, and reads each one's schemas on first
 * use.
 */
export const importOpenApi: Importer = (document, context) => {
  const version = versionOf(document)
  const reader = createReader(document, context, version)
  const operations = operationsOf(reader)
  const unique = uniqueNames()
  const routes = operations.flatMap((operation) =>
    routesOf(operation, reader).map((route, index) =>
      declare('definition', unique(nameOf(operation) + (index ? 'Stream' : '')), () => route),
    ),
  )
  const models = (): Declaration[] =>
    [child(reader.root, 'definitions'), child(reader.root, 'components', 'schemas')]
      .flatMap(membersOf)
      .map(([, node]) => reader.lowering.model(node))
  return {
    format: `${reader.isSwagger ? 'Swagger' : 'OpenAPI'} ${version}`,
    definitions: [
      declare('definition', unique('api'), () => apiOf(operations, reader)),
      ...routes,
      ...servicesOf(reader, unique),
      ...webhooksIn(operations, reader, unique),
    ],
    models,
  }
}
