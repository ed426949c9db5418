import { join } from 'node:path'
import { tempFolder } from '../support/files.js'
import { load } from '../support/sources.js'

/** Writes a document to a file, and loads that. */
export async function loadFile(name: string, document: object | string) {
  const path = join(tempFolder({ [name]: document }), name)
  return { path, ...(await load(path)) }
}

export const routesIn = (api: Record<string, { method?: string; path?: string }>) =>
  Object.values(api).flatMap(({ method, path }) => (method ? `${method} ${path}` : []))

export const withJson = (method: string, json: unknown) => ({
  method,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(json),
})
