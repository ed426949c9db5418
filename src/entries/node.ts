export {
  type ConnectedMockServer,
  type ConnectOptions,
  connectMockServer,
} from '../node/connect/connect-mock-server.js'
export { type GenerateOptions, type GenerateResult, generate } from '../node/generate/generate.js'
export { type NodeHandlers, toNodeHandlers } from '../node/serve/handlers.js'
export {
  type RunningMockServer,
  type StartOptions,
  startMockServer,
} from '../node/serve/start-mock-server.js'
export { type LoadContractOptions, loadContract } from '../node/sources/load-contract.js'
export { ControlError } from '../server/index.js'
export { SourceError } from '../source-error.js'
