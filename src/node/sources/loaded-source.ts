import type { Contract } from '../../contract/index.js'
import { buildContract, type Description } from '../../importers/index.js'

/** One API, ready to serve. */
export interface LoadedSource {
  /** Its path or URL, for people. */
  name: string
  /** `OpenAPI 3.1`, `TypeScript`, … */
  format: string
  contract: Contract
  /** What the contract was built from. A TypeScript contract has none. */
  description?: Description
  /** Lines for the banner. */
  notes?: string[]
}

export const describedSource = (name: string, description: Description): LoadedSource => ({
  name,
  format: description.format,
  contract: buildContract(description),
  description,
  notes: description.notes,
})
