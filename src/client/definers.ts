// The DSL's functions as the package exports them: each also includes the drivers that call what it
// defines.
import { defineService as plainService, defineStream as plainStream } from '../contract/index.js'
import { includeLongIntegers } from '../schema/index.js'
import { includeDrivers } from './core/drivers.js'
import { serviceClient } from './rpc/service-client.js'
import { streamOperation } from './streams/http-stream.js'
import { socketOperation } from './streams/socket-stream.js'

export const includeHttpStreams = (): void => includeDrivers({ stream: streamOperation })
export const includeWebSockets = (): void => includeDrivers({ websocket: socketOperation })
const includeServices = (): void => includeDrivers({ service: serviceClient })

/** For contracts that are made without these functions, as a loaded document is. */
export function includeAllDrivers(): void {
  includeHttpStreams()
  includeWebSockets()
  includeServices()
  includeLongIntegers()
}

export const defineStream: typeof plainStream = (config) => {
  includeHttpStreams()
  includeWebSockets()
  return plainStream(config)
}

export const defineService: typeof plainService = (config) => {
  includeServices()
  return plainService(config)
}
