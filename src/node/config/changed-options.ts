import type { Config } from './options.js'
import type { Setup } from './setup.js'

/** A reload takes these in. A server holds all others for its lifetime. */
const RELOADED: readonly string[] = [
  'world',
  'values',
  'mocks',
  'mocksPath',
  'scenarios',
  'allowRefs',
] satisfies (keyof Config)[]

/** Each load of a config makes its functions anew, so they are compared by their text. */
const asText = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, part) => (typeof part === 'function' ? String(part) : part))

/** The options that have changed in the config file, and that only a new server can take. */
export function optionsNeedingRestart(running: Setup, next: Setup): string[] {
  const before = new Map(Object.entries(running.fromConfig))
  const after = new Map(Object.entries(next.fromConfig))
  const overridden = new Map(Object.entries(running.request.options))
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => !RELOADED.includes(name) && overridden.get(name) === undefined)
    .filter((name) => asText(before.get(name)) !== asText(after.get(name)))
}
