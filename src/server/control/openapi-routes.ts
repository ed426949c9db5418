import { Hono } from 'hono'
import { toOpenApi, toYaml } from '../../codegen/index.js'
import { encodeJson } from '../../protocols/index.js'
import type { ApiVersions } from '../state/loaded-api.js'
import type { ControlEnv } from './env.js'
import { textResponse } from './responses.js'

/** The contracts as an OpenAPI document. */
export function openApiRoutes(api: Pick<ApiVersions, 'current'>): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()
  const document = (): object => toOpenApi(api.current.catalog.contracts)
  app.get('/openapi.json', () => textResponse('application/json', encodeJson(document())))
  app.get('/openapi.yaml', async () => textResponse('application/yaml', await toYaml(document())))
  return app
}
