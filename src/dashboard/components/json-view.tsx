import type { VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Issue } from '../../errors.js'
import { isRecord } from '../../objects.js'

const LINES_AT_ONCE = 300
const LONGEST_LINE = 4000

interface Line {
  depth: number
  name?: string
  text: string
  /** The JSON type, for a value that is no list or object. */
  type?: string
  hasComma: boolean
  notes: string[]
}

/**
 * An issue goes on the line of its property. One about a missing property goes on the line of the
 * object.
 */
function* linesOf(
  value: unknown,
  issues: readonly Issue[],
  start: Omit<Line, 'text' | 'notes'>,
): Generator<Line> {
  const members = Array.isArray(value) || isRecord(value) ? Object.entries(value) : []
  const isIn = (issue: Issue, name: string): boolean =>
    start.depth < issue.path.length && `${issue.path[start.depth]}` === name
  const notes = issues
    .filter((issue) => !members.some(([name]) => isIn(issue, name)))
    .map(({ path, message }) =>
      [path.slice(start.depth).join('.'), message].filter(Boolean).join(': '),
    )
  if (!members.length) {
    yield {
      ...start,
      notes,
      text: JSON.stringify(value) ?? '',
      type: value === null ? 'boolean' : typeof value,
    }
    return
  }
  const isList = Array.isArray(value)
  yield { ...start, notes, text: isList ? '[' : '{', hasComma: false }
  for (const [at, [name, member]] of members.entries()) {
    const line = {
      depth: start.depth + 1,
      name: isList ? undefined : name,
      hasComma: at < members.length - 1,
    }
    yield* linesOf(
      member,
      issues.filter((issue) => isIn(issue, name)),
      line,
    )
  }
  yield { ...start, name: undefined, notes: [], text: isList ? ']' : '}' }
}

function firstLines(value: unknown, issues: readonly Issue[], count: number): Line[] {
  const lines: Line[] = []
  for (const line of linesOf(value, issues, { depth: 0, hasComma: false }))
    if (lines.push(line) > count) break
  return lines
}

const shortened = (text: string, length: number): string =>
  text.length > length
    ? `${text.slice(0, length)}… (${text.length - length} more characters)`
    : text

interface JsonViewProps {
  value: unknown
  issues?: readonly Issue[]
}

/**
 * JSON in colour, with each issue at the property that it concerns. A string is shown as plain
 * text.
 */
export function JsonView({ value, issues }: JsonViewProps): VNode {
  const [count, setCount] = useState(LINES_AT_ONCE)
  const lines = useMemo(() => firstLines(value, issues ?? [], count), [value, issues, count])
  if (typeof value === 'string')
    return <pre class="code">{shortened(value, LONGEST_LINE * 25)}</pre>
  return (
    <div class="code">
      {lines.slice(0, count).map(({ depth, name, text, type, hasComma, notes }, at) => (
        <div key={at} class={notes.length ? 'line flagged' : 'line'} style={{ '--depth': depth }}>
          {name !== undefined && <span class="json-name">{JSON.stringify(name)}: </span>}
          <span class={type && `json-${type}`}>{shortened(text, LONGEST_LINE)}</span>
          {hasComma && ','}
          {notes.map((note) => (
            <mark key={note}>{note}</mark>
          ))}
        </div>
      ))}
      {lines.length > count && (
        <button type="button" class="link" onClick={() => setCount(count * 4)}>
          Show more
        </button>
      )}
    </div>
  )
}

export const HeaderList = ({
  headers,
}: {
  headers: Readonly<Record<string, string | string[] | undefined>>
}): VNode => (
  <details class="headers">
    <summary>
      Headers <span class="count">{Object.keys(headers).length}</span>
    </summary>
    <dl>
      {Object.entries(headers).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{[value].flat().join(', ')}</dd>
        </div>
      ))}
    </dl>
  </details>
)
