import { styleText } from 'node:util'
import { printable } from '../../src/printable.js'

type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan'

const hasColours = process.env.FORCE_COLOR
  ? process.env.FORCE_COLOR !== '0'
  : process.stdout.isTTY && !process.env.NO_COLOR

export const paint = (colour: Colour, text: string): string =>
  hasColours ? styleText(colour, text) : text

export { printable }

/** As `printable`, for a message of several lines. The later ones are indented. */
const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join('\n  ')

export const printWarning = (message: string): void =>
  console.error(`${paint('yellow', 'warning')} ${printableLines(message)}`)

export const printError = (message: string): void =>
  console.error(`${paint('red', 'error')} ${printableLines(message)}`)

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`

/** Prints a command's whole result. A reader such as `head` may leave early. */
export function printResult(text: string): void {
  process.stdout.on('error', () => process.exit()).write(text)
}
