export { SourceError } from '../importers/source-error.js'
export { type GenerateOptions, type GenerateResult, generate } from './generate/generate.js'
export { type LoadContractOptions, loadContract } from './sources/load-contract.js'
