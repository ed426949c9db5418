export { SourceError } from '../importers/source-error.js'
export { ControlError } from '../server/control/control-client.js'
export {
  type ConnectedMockServer,
  type ConnectOptions,
  connectMockServer,
} from './connect-mock-server.js'
export { type GenerateOptions, type GenerateResult, generate } from './generate/generate.js'
export { type NodeHandlers, toNodeHandlers } from './handlers.js'
export { type LoadContractOptions, loadContract } from './sources/load-contract.js'
export { type RunningMockServer, type StartOptions, startMockServer } from './start-mock-server.js'
