import { fieldErrors, isApiError } from 'mockdash'

/** Says why a call failed, and shows nothing if it did not. */
export function Failure({ error }: { error: Error | null }) {
  if (!error) return null
  const [aboutField] = Object.values(fieldErrors(error))
  // Every error of this API has a `detail` that is meant for people.
  const problem = isApiError(error) ? (error.body as { detail?: string } | undefined) : undefined

  return (
    <p className="error" role="alert">
      {aboutField ?? problem?.detail ?? error.message}
    </p>
  )
}
