import { nameTest, ruleFinder, snakeCase } from '../../names/index.js'
import type { Values } from '../../objects.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import type { Make, Scope } from '../core/run.js'

interface Failure {
  status: number
  title: string
  code: string
  message: string
  /** Finds the value of an enum that means this failure. */
  hints: RegExp
}

const FAILURES: Readonly<Record<number, readonly [message: string, hints: RegExp]>> = {
  400: ['The request is missing a required value.', /invalid|bad|validation/],
  401: ['Authentication is required. Check your credentials.', /auth|token|credential/],
  402: ['The payment was declined.', /payment|card|declined/],
  403: ['You do not have permission to do this.', /forbidden|denied|permission/],
  404: ['The requested resource was not found.', /not_?found|missing|invalid_request/],
  405: ['This method is not allowed here.', /method|not_allowed/],
  406: ['None of the accepted media types is available.', /accept/],
  408: ['The request took too long.', /time_?out/],
  409: ['The resource already exists or has changed.', /conflict|exists|duplicate/],
  410: ['This resource is no longer available.', /gone|expired/],
  412: ['The resource has changed since it was read.', /precondition/],
  413: ['The request body is too large.', /large|size/],
  415: ['This content type is not supported.', /media|unsupported/],
  422: ['One or more fields are not valid.', /invalid|validation|unprocessable/],
  429: ['Rate limit exceeded. Try again in 30 seconds.', /rate|limit|many|throttl|exhausted/],
  500: ['Something went wrong on our side. Try again later.', /internal|server|api_error/],
  501: ['This operation is not available yet.', /implemented/],
  502: ['An upstream service gave an invalid answer.', /gateway|upstream/],
  503: ['The service is temporarily unavailable.', /unavailable|maintenance/],
  504: ['An upstream service did not answer in time.', /time_?out|deadline/],
}

/**
 * Whether a value is part of an error: of a failed answer, or of an error object within any answer.
 */
export const isFailure = ({ run, subject }: Scope): boolean =>
  (run.status ?? 0) >= 400 || subject.kind === 'error'

export function failureOf({ run }: Scope): Failure {
  const status = Math.max(run.status ?? 0, 400)
  const title = STATUS_PHRASES[status] ?? 'Error'
  const [message = '', hints = /error/] =
    FAILURES[status] ?? FAILURES[status < 500 ? 400 : 500] ?? []
  return { status, title, code: snakeCase(title), message, hints }
}

/** Properties that a success leaves out or empty. */
export const isErrorName = (name: string): boolean =>
  /^(last_(\w+_)?|validation_)?(error|err|failure|fault|exception)(_?(message|msg|code|description|detail|reason|type))?s?$/.test(
    name,
  )

/** What an error may hold besides plain values. */
export const isErrorDetail = nameTest(
  'error errors detail details fields issues violations params source causes',
)

/** Whether an example merely spells a status, as `not_found` does. */
export const isStandardCode = (example: string): boolean =>
  Object.values(STATUS_PHRASES).some((title) => snakeCase(title) === example)

/** Tells the failing branch of a union from the succeeding one. */
export const readsAsFailure = ({ success, ok, status, error, errors, deleted }: Values): boolean =>
  success === false ||
  ok === false ||
  deleted === true ||
  (typeof status === 'string' && /^(error|fail(ed|ure)?)$/i.test(status)) ||
  Boolean(error) ||
  (Array.isArray(errors) && errors.length > 0)

interface ErrorRule {
  text: Make<string>
  number?: Make<number>
  /** An API's own codes cannot be guessed, so its example stays. */
  keepsTextExamples?: boolean
}

const part =
  <Key extends keyof Failure>(key: Key): Make<Failure[Key]> =>
  (_, scope) =>
    failureOf(scope)[key]

const fieldAtFault: Make<string> = (_, { run }) => (run.status === 404 ? 'id' : 'name')

/** What names mean inside an error. */
export const errorRuleFor = ruleFinder<ErrorRule>([
  [
    'status_code http_status http_code =status',
    { text: (_, scope) => String(failureOf(scope).status), number: part('status') },
  ],
  [
    '=code error_code failure_code errno =type error_type =kind',
    { text: part('code'), number: part('status'), keepsTextExamples: true },
  ],
  [
    '=title =error =name =reason error_name status_text',
    { text: part('title'), number: part('status') },
  ],
  [
    'message msg detail details description error_reason failure_reason developer_text',
    { text: part('message') },
  ],
  ['field param parameter property loc', { text: fieldAtFault, keepsTextExamples: true }],
  ['=id', { text: part('code'), keepsTextExamples: true }],
  [
    'pointer',
    { text: (place, scope) => `/${fieldAtFault(place, scope)}`, keepsTextExamples: true },
  ],
])
