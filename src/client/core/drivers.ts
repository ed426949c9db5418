// `createApiClient` imports only HTTP. The code for any other kind of definition is a driver, which
// the function that defines that kind includes. So a bundler drops the drivers that no contract in
// the bundle needs, and a client that speaks only HTTP is a third smaller for it.
// `bench/bundle-size.js` measures the bundles.
import type { Callable, ServiceDefinition } from '../../contract/index.js'
import { ContractError } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import type { ClientState, HttpStream, Operation, SocketRoute } from './options.js'

/**
 * Copies of the package call one another's drivers, so these signatures may grow but not change.
 */
interface Drivers {
  stream(client: ClientState, route: HttpStream, param?: Values): Operation
  websocket(client: ClientState, route: SocketRoute, param?: Values): Operation
  service(client: ClientState, service: ServiceDefinition): object
}

const ofThisCopy: Partial<Drivers> = {}

/**
 * The drivers are also kept on `globalThis`. A contract's package may have its own copy of
 * mockdash, and then the app's copy has defined nothing, and so included no driver.
 */
function ofAnyCopy(): Partial<Drivers> {
  const realm = globalThis as { [key: symbol]: Partial<Drivers> | undefined }
  const key = Symbol.for('mockdash.drivers')
  realm[key] ??= {}
  return realm[key]
}

export function includeDrivers(drivers: Partial<Drivers>): void {
  Object.assign(ofThisCopy, drivers)
  Object.assign(ofAnyCopy(), drivers)
}

export function driverFor<Kind extends keyof Drivers>(
  kind: Kind,
  { path }: Callable,
): Drivers[Kind] {
  const driver = ofThisCopy[kind] ?? ofAnyCopy()[kind]
  if (driver) return driver
  throw new ContractError(
    `${path}: its client code is not in this bundle; make it with defineStream or defineService`,
  )
}
