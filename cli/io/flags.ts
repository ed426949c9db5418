import type { CAC } from 'cac'
import { messageOf } from '../../src/errors.js'
import { hyphensToCamelCase } from '../../src/names/index.js'
import { wholeNumber } from '../../src/node/index.js'
import { UsageError } from './failure.js'

/**
 * Flags as cac gives them: by their camel-case names, as a list where one is repeated, and numbers
 * as numbers.
 */
export type Flags = Readonly<Record<string, unknown>>

/**
 * Respells what cac would misread: `-` as the value of `--out`, mock-dash's `-prbd`, which is one
 * flag, and a switch with a hyphen in its name, which would take the next argument as its value.
 */
export function respell(args: readonly string[], { commands }: CAC): string[] {
  const options = commands.flatMap((command) => command.options)
  const isSwitch = (flag: string): boolean =>
    options.some(({ rawName, isBoolean, negated }) => rawName === flag && isBoolean && !negated)
  const isOut = (at: number): boolean => /^(-o|--out)$/.test(args[at] ?? '') && args[at + 1] === '-'
  return args.flatMap((given, at) => {
    if (isOut(at - 1)) return []
    const argument = given === '-prbd' ? '--properties-required-by-default' : given
    if (isOut(at)) return '--out=-'
    const hasHyphen = /^--\w+-/.test(argument)
    return hasHyphen && isSwitch(argument) ? `${argument}=true` : argument
  })
}

/** The last value of a flag, as text. */
export function textFlag(flags: Flags, flag: string): string | undefined {
  const value = [flags[hyphensToCamelCase(flag)]].flat().at(-1)
  return value === undefined ? undefined : String(value)
}

export const switchFlag = (flags: Flags, flag: string): boolean | undefined =>
  flags[hyphensToCamelCase(flag)] === undefined ? undefined : textFlag(flags, flag) !== 'false'

/** The values of a flag that may be repeated or comma-separated. */
export function listFlag(flags: Flags, flag: string): string[] | undefined {
  const value = flags[hyphensToCamelCase(flag)]
  if (value === undefined) return undefined
  const items = [value].flat().flatMap((one) => String(one).split(','))
  return items.map((item) => item.trim()).filter(Boolean)
}

/** A flag's value, turned by a function that throws for a wrong one. */
export function parsedFlag<Value>(
  flags: Flags,
  flag: string,
  parse: (text: string) => Value,
): Value | undefined {
  const text = textFlag(flags, flag)
  try {
    return text === undefined ? undefined : parse(text)
  } catch (error) {
    throw new UsageError(`--${flag}: ${messageOf(error)}`)
  }
}

export const wholeNumberFlag = (
  flags: Flags,
  flag: string,
  min: number,
  max: number,
): number | undefined => parsedFlag(flags, flag, wholeNumber(min, max))
