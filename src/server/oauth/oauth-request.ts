import type { Context } from 'hono'
import type { Catalog } from '../../contract/index.js'
import { isRecord } from '../../objects.js'
import { jsonOrText } from '../../protocols/index.js'
import type { WorldAccess } from '../pipeline/call.js'
import { readBody, readBodyText } from '../request/read-body.js'
import type { Settings } from '../state/options.js'
import { LIMITS } from '../validation/limits.js'

/** One request to the identity provider. */
export interface OAuthRequest {
  context: Context
  /** Below the server's `base`. */
  path: string
  /** From the query and the body together. */
  params: Params
  /** The provider's address, as the client knows it. */
  issuer: string
  settings: Pick<Settings, 'seed' | 'cors' | 'strictAuth'>
  catalog: Catalog
  world: WorldAccess
}

export type Params = Readonly<Record<string, string | undefined>>

/** What an endpoint answers with. */
export interface OAuthReply {
  status: number
  headers: Record<string, string>
  body: string | null
}

/** A failure with one of OAuth 2's error codes, such as `invalid_grant`. */
export class OAuthError extends Error {
  override readonly name = 'OAuthError'

  constructor(
    readonly code: string,
    description: string,
    readonly status = 400,
  ) {
    super(description)
  }
}

export function jsonReply(value: unknown, status = 200): OAuthReply {
  return { status, headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) }
}

/** OAuth 2 asks for a URL-encoded form, but clients also send JSON and multipart forms. */
async function bodyEntries(context: Context): Promise<[string, unknown][]> {
  if (context.req.method !== 'POST') return []
  const contentType = context.req.header('content-type') ?? ''
  if (/^multipart\//i.test(contentType)) {
    const bytes = await readBody(context, LIMITS.textBodyBytes)
    const form = new Response(bytes, { headers: { 'content-type': contentType } }).formData()
    return [...(await form.catch(refuseMalformedForm))]
  }
  const text = await readBodyText(context)
  const json = jsonOrText(text)
  return isRecord(json) ? Object.entries(json) : [...new URLSearchParams(text)]
}

function refuseMalformedForm(): never {
  throw new OAuthError('invalid_request', 'The multipart form is malformed')
}

export async function readParams(context: Context): Promise<Params> {
  const entries = [...new URL(context.req.url).searchParams, ...(await bodyEntries(context))]
  const params: Record<string, string> = {}
  for (const [name, value] of entries) {
    const parts = [value].flat().filter((part) => typeof part !== 'object')
    if (value !== null) params[name] = parts.join(' ')
  }
  return params
}

/** The words of a parameter such as `scope` or `prompt`. */
export const wordsOf = (list: string | undefined): string[] => list?.match(/\S+/g) ?? []
