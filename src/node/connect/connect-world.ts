import type { Overrides } from '../../fake/index.js'
import { mapValues, type Values } from '../../objects.js'
import type { ResourceSummary } from '../../server/index.js'
import { type ControlClient, ControlError, parentQuery } from '../../server/index.js'
import type { RecordOf, Within } from '../../world/index.js'

type Id = string | number | bigint
type Given<Api, Name> = NoInfer<Overrides<RecordOf<Api, Name>>>

/** The `World` of a server in another process. Resources go by name, and records travel as JSON. */
export interface ConnectedWorld<Api> {
  resources(): Promise<ResourceSummary[]>
  list<Name extends string>(
    resource: Name,
    options?: Within & { offset?: number; limit?: number },
  ): Promise<RecordOf<Api, Name>[]>
  count(resource: string, options?: Within): Promise<number>
  get<Name extends string>(
    resource: Name,
    id: Id,
    options?: Within,
  ): Promise<RecordOf<Api, Name> | undefined>
  create<Name extends string>(
    resource: Name,
    values?: Given<Api, Name>,
    options?: Within,
  ): Promise<RecordOf<Api, Name>>
  update<Name extends string>(
    resource: Name,
    id: Id,
    values: Given<Api, Name>,
    options?: Within,
  ): Promise<RecordOf<Api, Name>>
  remove(resource: string, id: Id, options?: Within): Promise<void>
  replace<Name extends string>(resource: Name, records: readonly Given<Api, Name>[]): Promise<void>
  reset(resource?: string): Promise<void>
}

function request(
  resource: string,
  id: Id,
  { parent = {} }: Within = {},
): { params: Record<string, string>; query: Record<string, string> } {
  return { params: { resource, id: `${id}` }, query: parentQuery(mapValues(parent, String)) }
}

/** An unknown resource is a 404 too, and must not pass for a missing record. */
function unlessMissing(error: unknown): undefined {
  if (error instanceof ControlError && error.status === 404 && error.issues.length) return undefined
  throw error
}

export function connectWorld<Api>(control: ControlClient): ConnectedWorld<Api> {
  const page = (
    resource: string,
    within?: Within,
    range?: object,
  ): Promise<{ records: Values[]; total: number }> => {
    const { params, query } = request(resource, '', within)
    return control.call('GET /world/:resource', { params, query: { ...query, ...range } })
  }
  const world: ConnectedWorld<unknown> = {
    resources: () => control.call('GET /world'),
    list: async (resource, { offset, limit, ...within } = {}) =>
      (await page(resource, within, { offset, limit })).records as never,
    count: async (resource, within) => (await page(resource, within, { limit: 0 })).total,
    get: async (resource, id, within) =>
      (id === ''
        ? (await page(resource, within, { limit: 1 })).records[0]
        : await control
            .call('GET /world/:resource/:id', request(resource, id, within))
            .catch(unlessMissing)) as never,
    create: (resource, values, within) =>
      control.call('POST /world/:resource', {
        ...request(resource, '', within),
        body: values as Values,
      }) as never,
    update(resource, id, values, within) {
      const { params, query } = request(resource, id, within)
      const body = values as Values
      const unset = Object.keys(body).filter((name) => body[name] === undefined)
      return control.call(id === '' ? 'PATCH /world/:resource' : 'PATCH /world/:resource/:id', {
        params,
        query: { ...query, unset },
        body,
      }) as never
    },
    remove: (resource, id, within) =>
      control.call('DELETE /world/:resource/:id', request(resource, id, within)),
    replace: (resource, records) =>
      control.call('PUT /world/:resource', {
        params: { resource },
        body: records as readonly Values[],
      }),
    reset: (resource) =>
      resource === undefined
        ? control.call('POST /reset/world')
        : control.call('POST /reset/world/:resource', { params: { resource } }),
  }
  return world as ConnectedWorld<Api>
}
