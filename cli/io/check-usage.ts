import type { Command } from 'cac'
import { isNearMiss, kebabCase } from '../../src/names/index.js'
import { UsageError } from './failure.js'

// cac makes these checks too, but its messages give no way out.

const flagsOf = ({ options }: Command): string[] =>
  options.flatMap(({ rawName }) => rawName.match(/--[\w-]+/g) ?? [])

const asFlag = (name: string): string => (name.length === 1 ? `-${name}` : `--${kebabCase(name)}`)

function checkFlags(command: Command): void {
  const { globalCommand, options } = command.cli
  const isKnown = (name: string): boolean =>
    name === '--' || !!command.hasOption(name) || !!globalCommand.hasOption(name)
  const unknown = Object.keys(options).find((name) => !isKnown(name))
  if (unknown === undefined) return
  const flag = asFlag(unknown)
  const meant = [command, globalCommand].flatMap(flagsOf).find((it) => isNearMiss(flag, it))
  throw new UsageError(`Unknown option \`${flag}\`.${meant ? ` Did you mean ${meant}?` : ''}`)
}

function checkArguments({ cli, args, rawName }: Command): void {
  const surplus = args.some(({ variadic }) => variadic) ? undefined : cli.args[args.length]
  if (surplus === undefined) return
  throw new UsageError(`"${surplus}" is one argument too many. The call is: mockdash ${rawName}`)
}

/** Refuses unknown flags, and arguments that a command has no place for. */
export function checkUsage(command: Command): void {
  checkFlags(command)
  checkArguments(command)
}
