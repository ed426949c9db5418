import { buildContract } from '../../src/importers/description/build.js'
import type { ImportWarning } from '../../src/importers/description/importer.js'
import { importOpenApi } from '../../src/importers/openapi/index.js'

export const text = { type: 'string' }

export const json = (schema: object, rest = {}) => ({
  content: { 'application/json': { schema, ...rest } },
})

export const model = (name: string) => ({ $ref: `#/components/schemas/${name}` })

export const openApi = (paths: object, rest: object = {}) => ({
  ...('swagger' in rest ? {} : { openapi: '3.0.3' }),
  info: { title: 'Shop', version: '1' },
  paths,
  ...rest,
})

/** The contract of a document, and the warnings so far. */
export function imported(paths: object, rest?: object) {
  const warnings: ImportWarning[] = []
  const description = importOpenApi(
    { url: 'file:///api.json', name: 'api.json', value: openApi(paths, rest) },
    { referenced: () => ({ problem: 'no such file' }), warn: (warning) => warnings.push(warning) },
  )
  // biome-ignore lint/suspicious/noExplicitAny: tests look into definitions of every kind
  return { api: buildContract(description) as Record<string, any>, warnings }
}

/** The definition of `POST /things`. */
export const importedOperation = (operation: object, rest?: object) =>
  imported({ '/things': { post: operation } }, rest).api.postThings

export const accepts = (
  schema: { safeParse(value: unknown): { success: boolean } },
  ...values: unknown[]
) => values.map((value) => schema.safeParse(value).success)
