import type { Inputs } from '../../contract/index.js'
import type { Parameter, RouteDetail } from '../../server/index.js'
import {
  type Entered,
  fromText,
  isFileSchema,
  prettyJson,
  readJsonText,
  toText,
} from '../components/field-text.js'
import { resolveSchema } from '../state/schemas.js'
import { control } from '../state/server.js'
import { usesSocket } from './request.js'

/** One input of the request form. */
export interface DraftField extends Pick<Parameter, 'in' | 'name' | 'schema' | 'required'> {
  value: Entered
  isCredential?: boolean
}

/** A request as it is being typed. */
export interface Draft {
  fields: DraftField[]
  /** Missing where there is none, or where it is a form of fields. */
  body?: Entered
}

const sampleFile = (): File => new File(['A sample file.\n'], 'sample.txt', { type: 'text/plain' })

/**
 * Credentials that pass: the first way in, with a token that has the roles and scopes asked for.
 */
function credentialsOf(route: RouteDetail): Promise<DraftField[]> {
  const { auth, roles } = route
  const firstWay = auth[0] ?? []
  const needsTokenForRoles = roles && firstWay.length === 0
  const schemes = needsTokenForRoles ? [{ type: 'bearer' } as const] : firstWay
  const fields = schemes.map(async (scheme): Promise<DraftField[]> => {
    const field = (location: DraftField['in'], name: string, value: string): DraftField[] => [
      { in: location, name, value, schema: { type: 'string' }, required: true, isCredential: true },
    ]
    if (scheme.type === 'custom') return field('header', 'Authorization', '')
    if (scheme.type === 'apiKey') return field(scheme.in, scheme.name, 'demo')
    if (scheme.type === 'basic')
      return field('header', 'Authorization', `Basic ${btoa('demo:demo')}`)
    const scope = 'scopes' in scheme ? scheme.scopes?.join(' ') : undefined
    const { token } = await control.call('POST /token', { body: { roles, scope } })
    // A browser cannot put a header on a WebSocket.
    return usesSocket(route)
      ? field('query', 'access_token', token)
      : field('header', 'Authorization', `Bearer ${token}`)
  })
  return Promise.all(fields).then((lists) => lists.flat())
}

async function firstBody(
  { body }: RouteDetail,
  hasFormFields: boolean,
): Promise<Entered | undefined> {
  if (!body || (body.in === 'form' && hasFormFields)) return undefined
  if (body.in !== 'body') return prettyJson(body.sample)
  return isFileSchema(await resolveSchema(body.schema)) ? sampleFile() : toText(body.sample)
}

/** A valid request to start from. */
export async function firstDraft(route: RouteDetail, isGuarded: boolean): Promise<Draft> {
  const parameters = route.parameters.filter(
    (parameter) => parameter.in !== 'form' || route.body?.in === 'form',
  )
  const fields = await Promise.all(
    parameters.map(async ({ sample, ...parameter }): Promise<DraftField> => {
      const schema = await resolveSchema(parameter.schema)
      if (!isFileSchema(schema)) return { ...parameter, schema, value: toText(sample) }
      return { ...parameter, schema, value: parameter.required ? sampleFile() : '' }
    }),
  )
  const credentials = isGuarded ? await credentialsOf(route) : []
  const isTaken = (field: DraftField): boolean =>
    credentials.some(
      (own) => own.in === field.in && own.name.toLowerCase() === field.name.toLowerCase(),
    )
  return {
    fields: [...credentials, ...fields.filter((field) => !isTaken(field))],
    body: await firstBody(
      route,
      fields.some((field) => field.in === 'form'),
    ),
  }
}

/** The values that a draft stands for. Fails for a body that should be JSON and is not. */
export function inputsOf(route: RouteDetail, { fields, body }: Draft): Inputs {
  const inputs: Inputs = {}
  for (const { in: location, name, schema, value } of fields) {
    if (value !== '') inputs[location] = { ...inputs[location], [name]: fromText(schema, value) }
  }
  if (!route.body || !body) return inputs
  return {
    ...inputs,
    [route.body.in]: route.body.in === 'body' ? body : readJsonText(body as string),
  }
}
