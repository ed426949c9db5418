/** One thing that is wrong with a request, a message or an answer. */
export interface Issue {
  /**
   * The part that holds it: `param`, `query`, `header`, `cookie`, `json`, `form`, `body`, `params`,
   * `message` or `response`.
   */
  in: string
  path: (string | number)[]
  message: string
}

const DESCRIBED_ISSUES = 5

/** The first few issues in one line, each with its place. */
export function describeIssues(issues: readonly Issue[]): string {
  const described = issues
    .slice(0, DESCRIBED_ISSUES)
    .map((issue) => `${[issue.in, ...issue.path].join('.')}: ${issue.message}`)
  const more = issues.length - described.length
  if (more > 0) described.push(`and ${more} more`)
  return described.join('; ')
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
