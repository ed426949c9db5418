import { type ConfigNode, fail } from './config-node.js'

/** An error code that a project adds to the built-in ones. */
export interface ListedCode {
  name: string
  code: number
  message?: string
  node: ConfigNode
}

/** Runs of HTTP statuses, by the first of each. A built-in code is 100000 more. */
const STATUS_NAMES = {
  400: `BadRequest Unauthorized PaymentRequired Forbidden NotFound MethodNotAllowed NotAcceptable
    ProxyAuthenticationRequired RequestTimeout Conflict Gone LengthRequired PreconditionFailed PayloadTooLarge
    UriTooLong UnsupportedMediaType RangeNotSatisfiable ExpectationFailed ImATeapot`,
  421: 'MisdirectedRequest UnprocessableEntity Locked FailedDependency',
  426: 'UpgradeRequired',
  428: 'PreconditionRequired TooManyRequests',
  431: 'RequestHeaderFieldsTooLarge',
  451: 'UnavailableForLegalReasons',
  500: `InternalError NotImplemented BadGateway ServiceUnavailable GatewayTimeout HttpVersionNotSupported
    VariantAlsoNegotiates InsufficientStorage LoopDetected`,
  510: 'NotExtended NetworkAuthenticationRequired',
}

const BUILT_IN = new Map(
  Object.entries(STATUS_NAMES).flatMap(([first, names]) =>
    names.split(/\s+/).map((name, index) => [name, 100_000 + Number(first) + index] as const),
  ),
)

export const isBuiltInCode = (code: number): boolean => [...BUILT_IN.values()].includes(code)

/** Every code by its name. Fails where a project lists a name or a number twice. */
export function codesByName(listed: ListedCode[]): Map<string, number> {
  const owners = new Map<string | number, ConfigNode>()
  for (const { name, code, node } of listed) {
    for (const key of [name, code]) {
      const owner = owners.get(key)
      if (owner) fail(node, `the error code ${key} is also listed at ${owner.place()}; change one`)
      owners.set(key, node)
    }
  }
  return new Map([...BUILT_IN, ...listed.map(({ name, code }) => [name, code] as const)])
}
