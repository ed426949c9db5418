/** One thing that is wrong with a request, a message or an answer. */
export interface Issue {
  /** The part that holds it: `param`, `query`, `header`, `cookie`, `json`, `form`, `body`, `params`, `message` or `response`. */
  in: string
  path: (string | number)[]
  message: string
}

interface RefusalDetails {
  issues?: Issue[]
  headers?: Record<string, string>
  /** Set where the trouble is with the mock and not with the API, so that no declared body should hide it. */
  ownBody?: boolean
  cause?: unknown
}

/** Ends a call early. The status is HTTP's; each other protocol maps it to a code of its own. */
export class Refusal extends Error {
  override readonly name = 'Refusal'

  constructor(
    readonly status: number,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message, { cause: details.cause })
  }

  /** What an `onError` hook reads. */
  get issues(): Issue[] {
    return this.details.issues ?? []
  }
}

const DESCRIBED_ISSUES = 5

export function describeIssues(issues: readonly Issue[]): string {
  const described = issues
    .slice(0, DESCRIBED_ISSUES)
    .map((issue) => `${[issue.in, ...issue.path].join('.')}: ${issue.message}`)
  const more = issues.length - described.length
  return described.join('; ') + (more > 0 ? `; and ${more} more` : '')
}

export const invalidRequest = (issues: Issue[], cause?: unknown): Refusal =>
  new Refusal(400, describeIssues(issues), { issues, cause })

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)
