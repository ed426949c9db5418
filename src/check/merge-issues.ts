import type { Issue } from '../errors.js'

/** An issue in words, and how many items of a list have it. */
interface MergedIssue {
  /** Such as `response.items[].name: Required`. */
  text: string
  count: number
}

/** Says once what is wrong in every item of a list. */
export function mergeIssues(issues: readonly Issue[]): MergedIssue[] {
  const counts = new Map<string, number>()
  for (const issue of issues) {
    const place = issue.path.map((key) => (typeof key === 'number' ? '[]' : `.${key}`)).join('')
    const text = `${issue.in}${place}: ${issue.message}`
    counts.set(text, (counts.get(text) ?? 0) + 1)
  }
  return [...counts].map(([text, count]) => ({ text, count }))
}
