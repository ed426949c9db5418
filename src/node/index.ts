export { SourceError } from '../importers/source-error.js'
export { type LoadContractOptions, loadContract } from './sources/load-contract.js'
