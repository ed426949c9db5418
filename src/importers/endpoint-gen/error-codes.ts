import { BUILT_IN_BASE, builtInErrorName } from '../../protocols/index.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import { type ConfigNode, fail } from './config-node.js'

/** An error code that a project adds to the built-in ones. */
export interface ListedCode {
  name: string
  code: number
  message?: string
  node: ConfigNode
}

const BUILT_IN = Object.keys(STATUS_PHRASES)
  .map((status) => BUILT_IN_BASE + Number(status))
  .map((code) => [builtInErrorName(code) as string, code] as const)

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
