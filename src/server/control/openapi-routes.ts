import { Hono } from 'hono'
import { encodeJson } from '../../protocols/index.js'
import type { ApiVersions } from '../state/loaded-api.js'
import type { ControlEnv } from './env.js'
import { textResponse } from './responses.js'

/** The contracts as an OpenAPI document. The exporter is loaded only when one is asked for. */
export function openApiRoutes(api: Pick<ApiVersions, 'current'>): Hono<ControlEnv> {
  const app = new Hono<ControlEnv>()

  async function document(): Promise<object> {
    const { toOpenApi } = await import('../../codegen/openapi/index.js')
    return toOpenApi(api.current.catalog.contracts)
  }

  app.get('/openapi.json', async () =>
    textResponse('application/json', encodeJson(await document())),
  )
  app.get('/openapi.yaml', async () => {
    const { toYaml } = await import('../../codegen/openapi/yaml.js')
    return textResponse('application/yaml', await toYaml(await document()))
  })
  return app
}
