import { placeInText, SourceError } from '../../source-error.js'
import type { Parsed } from './parse-yaml.js'
import { repeatedKeys } from './repeated-keys.js'

const MOST_REPORTED_KEYS = 20

function failureOf(text: string): string {
  try {
    JSON.parse(text)
    return ''
  } catch (error) {
    return (error as Error).message
  }
}

/**
 * V8 gives no position for an unexpected token: it is the end of the shortest start of the text
 * that has one.
 */
function offsetOf(failure: string, text: string): number {
  const stated = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(failure)
  if (stated) return Number(stated[1])
  let [low, high] = [0, text.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (failureOf(text.slice(0, middle + 1)).startsWith('Unexpected token')) high = middle
    else low = middle + 1
  }
  return low
}

function adviceAt(text: string, offset: number): string {
  const found = text[offset]
  if (found === undefined) return 'the file ends too early; close its brackets and quotes'
  if (found === '/') return 'JSON has no comments; remove it'
  if (/[}\]]/.test(found) && text.slice(0, offset).trimEnd().endsWith(',')) {
    return 'remove the comma before this bracket'
  }
  return `unexpected ${JSON.stringify(found)}; check the commas, quotes and brackets before it`
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    const offset = offsetOf((cause as Error).message, text)
    throw new SourceError(
      placeInText(name, text, offset),
      `invalid JSON: ${adviceAt(text, offset)}`,
      { cause },
    )
  }
}

/** The keys that a JSON text gives twice, whose first values its parsed value has lost. */
export function repeatedKeyFlaws(text: string, keyCount: number): Parsed['flaws'] {
  const flaws: Parsed['flaws'] = []
  for (const { key, offset } of repeatedKeys(text, keyCount)) {
    const message = `the key ${JSON.stringify(key)} is given twice; the last one counts`
    flaws.push({ position: placeInText('', text, offset), message })
    if (flaws.length === MOST_REPORTED_KEYS) break
  }
  return flaws
}
