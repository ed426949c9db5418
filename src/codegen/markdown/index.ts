import type { Contract } from '../../contract/index.js'
import { writeApi } from '../openapi/written-api.js'
import { errorCodeTable, routeText, serviceText } from './callables.js'
import { modelText } from './schemas.js'
import { blocks, code, plain, prose, section, table } from './text.js'

/** A reference of these contracts' endpoints, services, models, enums and error codes. */
export function toMarkdown(contracts: readonly Contract[]): string {
  const { title, version, description, basePaths, routes, services, webhooks, schemas } =
    writeApi(contracts)
  const models = (areEnums: boolean): string[] =>
    Object.entries(schemas).flatMap(([name, schema]) =>
      !!schema.enum === areEnums ? modelText(name, schema) : [],
    )
  const overview = routes.map(
    ({ method, path, operation: { operationId, summary, tags = [] } }) => [
      `[${plain(operationId)}](#${operationId.toLowerCase().replace(/[^\p{L}\p{N}_-]/gu, '')})`,
      code(`${method} ${path}`),
      plain(tags.join(', ')),
      plain(summary),
    ],
  )
  return `${blocks(
    `# ${plain(title)}`,
    version && `Version ${plain(version)}`,
    prose(description),
    basePaths.length > 0 && `Base path: ${basePaths.map(code).join(' or ')}`,
    section(
      '## Endpoints',
      table(['Name', 'Route', 'Tags', 'Summary'], overview),
      ...routes.map(routeText),
    ),
    section('## Services', ...[...services].map(([name, service]) => serviceText(name, service))),
    section(
      '## Webhooks',
      ...webhooks.map(({ method, event, callback, operation }) =>
        routeText({ method, path: callback?.url ?? event, operation }),
      ),
    ),
    section('## Models', ...models(false)),
    section('## Enums', ...models(true)),
    section('## Error codes', errorCodeTable(services)),
  )}\n`
}
