import { styleText } from 'node:util'

type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan'

const hasColours = process.env.FORCE_COLOR
  ? process.env.FORCE_COLOR !== '0'
  : process.stdout.isTTY && !process.env.NO_COLOR

export const paint = (colour: Colour, text: string): string => (hasColours ? styleText(colour, text) : text)

/** Text from a document or a request must not move the cursor, or pass for a line of ours. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** As `printable`, for a message of several lines. The later ones are indented. */
const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join('\n  ')

export const printWarning = (message: string): void =>
  console.error(`${paint('yellow', 'warning')} ${printableLines(message)}`)

export const printError = (message: string): void =>
  console.error(`${paint('red', 'error')} ${printableLines(message)}`)

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
