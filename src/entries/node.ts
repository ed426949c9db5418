export {
  type Config,
  type ConnectedMockServer,
  type ConnectOptions,
  connectMockServer,
  defineConfig,
  type GenerateOptions,
  type GenerateResult,
  generate,
  type LoadContractOptions,
  loadContract,
  type NodeHandlers,
  type RunningMockServer,
  type StartOptions,
  startMockServer,
  toNodeHandlers,
} from '../node/index.js'
export { ControlError } from '../server/index.js'
export { SourceError } from '../source-error.js'
