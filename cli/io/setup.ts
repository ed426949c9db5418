import { existsSync } from 'node:fs'
import type { OptionEntry, Setup, StartOptions } from '../../src/node/index.js'
import { DEFAULT_SOURCE, OPTIONS, resolveSetup } from '../../src/node/index.js'
import type { Values } from '../../src/objects.js'
import { SourceError } from '../../src/source-error.js'
import { UsageError } from './failure.js'
import { type Flags, listFlag, parsedFlag, switchFlag, textFlag } from './flags.js'

export type OptionName = keyof typeof OPTIONS

function readFlag(flags: Flags, { flag, read, isRepeatable }: OptionEntry): unknown {
  const [, negation, name, placeholder] = /--(no-)?([\w-]+)( <)?/.exec(flag ?? '') ?? []
  if (!name) return undefined
  // cac reports `true` for a `--no-…` flag that was not given, which must not win over the config.
  if (negation) return switchFlag(flags, name) === false ? false : undefined
  if (!placeholder) return switchFlag(flags, name)
  const asTyped = (path: string): string => path
  return parsedFlag(flags, name, (text) =>
    read(isRepeatable ? listFlag(flags, name) : text, asTyped),
  )
}

/** The options that the flags set. Default: all that `serve` has. */
export function optionsOfFlags(
  flags: Flags,
  names = Object.keys(OPTIONS) as readonly OptionName[],
): StartOptions {
  const options: Values = { config: textFlag(flags, 'config') }
  for (const name of names) options[name] = readFlag(flags, OPTIONS[name])
  return options
}

/** What a command works on: its sources and options, completed by the config file. */
export async function setupOf(
  sources: string[],
  options: StartOptions,
  defaults?: StartOptions,
): Promise<Setup> {
  const setup = await resolveSetup({ sources, options, defaults, root: '.' })
  const usesDefault = !sources.length && setup.sources[0] === DEFAULT_SOURCE
  if (usesDefault && !existsSync(DEFAULT_SOURCE)) {
    throw new SourceError(
      `${DEFAULT_SOURCE}/`,
      'there is no such folder here. Name a source after the command, such as openapi.yaml, or run `mockdash init` to set this project up.',
    )
  }
  return setup
}

/** For a command that only reads the sources. */
export async function sourcesOf(
  given: string[],
  flags: Flags,
): Promise<{ paths: string[] } & Pick<StartOptions, 'allowRefs' | 'alias'>> {
  const request = { sources: given, options: optionsOfFlags(flags, ['allowRefs']), root: '.' }
  const { sources, options, configFile } = await resolveSetup(request)
  if (!given.length && !configFile) {
    throw new UsageError('missing required args: name a source, here or in mockdash.config.ts')
  }
  return { paths: sources.map(String), allowRefs: options.allowRefs, alias: options.alias }
}
