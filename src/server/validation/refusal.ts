import { describeIssues, type Issue } from '../../errors.js'

interface RefusalDetails {
  issues?: Issue[]
  headers?: Record<string, string>
  /**
   * Set where the trouble is with the mock and not with the API, so that no declared body should
   * hide it.
   */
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

/** A refusal about the mock itself, which is sent in its own words and never as a declared body. */
export const ownRefusal = (status: number, message: string, issues?: Issue[]): Refusal =>
  new Refusal(status, message, { issues, ownBody: true })

export const invalidRequest = (issues: Issue[], cause?: unknown): Refusal =>
  new Refusal(400, describeIssues(issues), { issues, cause })
