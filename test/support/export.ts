import { Validator } from '@seriousme/openapi-schema-validator'
import { expect } from 'vitest'
import { toOpenApi } from '../../src/codegen/openapi/index.js'
import { buildContract } from '../../src/importers/description/build.js'
import { importOpenApi } from '../../src/importers/openapi/index.js'

const validator = new Validator()

/** Exports contracts, has an independent validator accept the document, and imports it again without a warning. */
export async function roundTrip(...contracts: object[]) {
  const document = JSON.parse(JSON.stringify(toOpenApi(contracts)))
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true })
  const description = importOpenApi(
    { url: 'file:///export.json', name: 'export.json', value: document },
    {
      referenced: () => ({ problem: 'an export stands alone' }),
      warn: ({ place, message }) => expect.fail(`${place}: ${message}`),
    },
  )
  // biome-ignore lint/suspicious/noExplicitAny: tests look into definitions of every kind
  const api: Record<string, any> = buildContract(description)
  return { document, api }
}
