import type { ComponentChildren, VNode } from 'preact'
import type { Issue } from '../../errors.js'
import type { ControlError } from '../../server/index.js'
import type { Action } from '../state/requests.js'

export const Empty = ({
  title,
  children,
}: {
  title: string
  children?: ComponentChildren
}): VNode => (
  <div class="empty">
    <strong>{title}</strong>
    {children && <p>{children}</p>}
  </div>
)

/** What stands in for something that is still on its way, or that failed to come. */
export const Pending = ({ error }: { error?: Error }): VNode =>
  error ? (
    <Empty title="This could not be loaded">{error.message}</Empty>
  ) : (
    <div class="loading" role="status" aria-label="Loading">
      <i />
      <i />
      <i />
    </div>
  )

export const issuesOf = (error: Error | undefined): readonly Issue[] =>
  (error as ControlError | undefined)?.issues ?? []

export const Problem = ({
  message,
  issues = [],
}: {
  message?: string
  issues?: readonly Issue[]
}): VNode => (
  <div class="problem" role="alert">
    {issues.length
      ? issues.map((issue, at) => (
          <p key={at}>
            <code>{[issue.in, ...issue.path].join('.')}</code> {issue.message}
          </p>
        ))
      : message}
  </div>
)

export const Feedback = ({ action: { error, done } }: { action: Action }): VNode =>
  error ? (
    <Problem message={error.message} issues={issuesOf(error)} />
  ) : (
    <p class="done" role="status">
      {done}
    </p>
  )
