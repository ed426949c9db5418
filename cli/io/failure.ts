import { messageOf } from '../../src/errors.js'
import { printError } from './terminal.js'

/** A wrong call of the CLI. */
export class UsageError extends Error {}

export function printFailure(error: unknown, afterword = ''): void {
  printError(messageOf(error) + afterword)
  if (process.argv.includes('--verbose')) console.error(error)
}

/** Prints what ended a command, and gives the exit code: 2 for a wrong call, else 1. */
export function reportFailure(error: unknown, command: string | undefined): number {
  const isUsage = error instanceof UsageError || (error as Error | undefined)?.name === 'CACError'
  const helpCall = command ? `mockdash ${command} --help` : 'mockdash --help'
  printFailure(error, isUsage ? `\nSee: ${helpCall}` : '')
  return isUsage ? 2 : 1
}
