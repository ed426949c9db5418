import type { Values } from '../../objects.js'
import { encodeRequest } from './encode-request.js'
import { isValidationError, type Target } from './errors.js'
import { exchange, type Outcome, type Outgoing } from './exchange.js'
import type { CallArgs, ClientRoute, ClientState } from './options.js'

/** A call's arguments, with the parameters that its path under `client.api` has bound. */
export const withParam = (args: CallArgs | undefined, param: Values | undefined): CallArgs => ({
  ...args,
  ...(param && { param }),
})

/**
 * Sends a route's request. Inputs that the contract forbids are an outcome, and nothing is sent.
 */
export async function request<Data>(
  client: ClientState,
  route: ClientRoute,
  args: CallArgs,
  read: (response: Response, target: Target) => Promise<Outcome<Data>>,
  forced?: Outgoing['forced'],
): Promise<Outcome<Data>> {
  let outgoing: Outgoing
  try {
    outgoing = await encodeRequest(client, route, args)
  } catch (error) {
    if (isValidationError(error)) return { error }
    throw error
  }
  const { url, method } = outgoing
  outgoing.forced = { ...outgoing.forced, ...forced }
  return exchange(client, args, outgoing, (response) => read(response, { url, method }))
}
