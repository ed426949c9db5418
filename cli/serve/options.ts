import type { Setup, StartOptions } from '../../src/node/index.js'
import { UsageError } from '../io/failure.js'
import type { Flags } from '../io/flags.js'
import { optionsOfFlags, setupOf } from '../io/setup.js'

export const DEFAULT_PORT = 4010

const DEFAULTS: StartOptions = { port: DEFAULT_PORT, watch: true }

function checkFlags({ cert, key, state, stateless }: StartOptions): void {
  if (Boolean(cert) !== Boolean(key)) {
    throw new UsageError('--cert and --key go together. Give both, or --https alone.')
  }
  if (state && stateless) {
    throw new UsageError('--state keeps writes and --stateless keeps none. Give one.')
  }
}

function checkUpstream(options: StartOptions): void {
  if (options.proxy) return
  const lone = (['passthrough', 'record'] as const).find((name) => options[name])
  if (lone) throw new UsageError(`--${lone} needs --proxy with the URL of the real back end.`)
}

/** What to serve and how, from the flags of `serve` and the config file. */
export async function serveSetup(
  sources: string[],
  flags: Flags,
  defaults: StartOptions,
): Promise<Setup> {
  const options = optionsOfFlags(flags)
  checkFlags(options)
  const setup = await setupOf(sources, options, { ...DEFAULTS, ...defaults })
  checkUpstream(setup.options)
  return setup
}
