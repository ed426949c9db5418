import { lazy } from '../../../caching.js'
import { pointerKeys } from '../../../importers/index.js'
import { attempt } from '../../files/attempt.js'
import { jsonRoot } from './json.js'
import { offsetAt, type TextNode } from './text-node.js'
import { yamlRoot } from './yaml.js'

/** The `line:column` of a JSON pointer in a document, if its text can still be had. */
export type PositionFinder = (pointer: string) => string | undefined

export type Syntax = 'json' | 'yaml'

const ROOTS: Record<Syntax, (text: string) => TextNode> = { json: jsonRoot, yaml: yamlRoot }

function lineStartsOf(text: string): number[] {
  const starts = [0]
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length)
  return starts
}

function finderIn(text: string, syntax: Syntax): PositionFinder {
  const root = ROOTS[syntax](text)
  const lineStarts = lazy(() => lineStartsOf(text))
  return (pointer) => {
    const offset = offsetAt(root, pointerKeys(pointer))
    const line = lineStarts().findLastIndex((start) => start <= offset)
    const column = offset - (lineStarts()[line] ?? 0)
    return `${line + 1}:${column + 1}`
  }
}

/**
 * Finds positions in a text that is fetched only when one is asked for. The warnings of one burst
 * share the work, and after it the text may be collected.
 */
export function positionFinder(getText: () => string | undefined, syntax: Syntax): PositionFinder {
  let recent: WeakRef<PositionFinder> | undefined
  function find(pointer: string): string | undefined {
    let finder = recent?.deref()
    if (!finder) {
      const text = getText()
      if (text === undefined) return undefined
      finder = finderIn(text, syntax)
      recent = new WeakRef(finder)
    }
    return finder(pointer)
  }
  // A warning is still worth printing without its position.
  return (pointer) => attempt(() => find(pointer))
}
