import { cached } from '../../caching.js'
import { objectSchema, SchemaWriter } from '../../codegen/index.js'
import type { Inputs, Reply } from '../../contract/index.js'
import {
  alternativesOf,
  basePathsOf,
  bodySchemaOf,
  type Catalog,
  declaredReplies,
  type MessageKind,
  messageKinds,
  type Operation,
  paramNames,
  representationsOf,
  rulesOf,
  statusForKey,
  subjectOf,
  transportOf,
} from '../../contract/index.js'
import type { Faker } from '../../fake/index.js'
import { placeOf, sampleInputs } from '../../fake/index.js'
import { mapValues, type Values } from '../../objects.js'
import { type Fields, fieldsOf, isOptional, isSchema, type Schema } from '../../schema/index.js'
import { exampleProblem } from '../data/examples.js'
import type {
  DeclaredMessage,
  DeclaredResponse,
  Parameter,
  RouteDetail,
  RouteSummary,
  SampledSchema,
} from './types.js'

const writers = new WeakMap<Catalog, SchemaWriter>()

/** One writer for each version of the contracts, so that a model has one name in all routes. */
export function writerOf(catalog: Catalog): SchemaWriter {
  return cached(writers, catalog, () => new SchemaWriter(catalog.contracts))
}

/** Reads no schema, so that listing a large API builds none. */
export function summaryOf(operation: Operation): RouteSummary {
  const { name, key, path, definition, service } = operation
  const { kind, method, summary, tags = service?.tags, deprecated } = definition
  const transport = transportOf(operation)
  const call = operation.service && operation.callName
  return { name, key, kind, method, path, transport, call, summary, tags, deprecated }
}

/** Says all that the contract knows of one operation, with sample values. */
export class RouteDescriber {
  private readonly write: SchemaWriter['write']
  private readonly inputs: Inputs

  constructor(
    private readonly operation: Operation,
    catalog: Catalog,
    private readonly faker: Faker,
    params: Values,
  ) {
    this.write = writerOf(catalog).write
    this.inputs = sampleInputs(faker, operation)
    this.inputs.param = { ...this.inputs.param, ...params }
  }

  /** @param base The prefix of all the server's routes. */
  async describe(base: string): Promise<RouteDetail> {
    const { operation } = this
    const { definition, api } = operation
    const { auth, roles, origins } = rulesOf(operation)
    const replies =
      definition.kind === 'call' ? [['200', definition] as const] : [...declaredReplies(definition)]
    return {
      ...summaryOf(operation),
      description: definition.description,
      prefix: base + (basePathsOf(api)[0] ?? ''),
      auth: alternativesOf(auth).map((checks) =>
        checks.map((check) => (typeof check === 'function' ? { type: 'custom' } : check)),
      ),
      roles,
      origins,
      parameters: this.parameters(),
      styles: definition.kind === 'call' ? undefined : definition.styles,
      body: this.body(),
      responses: await Promise.all(replies.map(([status, reply]) => this.response(status, reply))),
      messages: this.messages(),
      rpc: this.rpc(),
    }
  }

  private sampled(
    schema: Schema,
    direction: 'request' | 'response',
    status?: number,
  ): SampledSchema {
    const request = {
      place: placeOf(this.operation.key),
      model: subjectOf(this.operation),
      direction,
      status,
    }
    return { schema: this.write(schema), sample: this.faker.make(schema, request).value }
  }

  private parameters(): Parameter[] {
    const { definition, path } = this.operation
    if (definition.kind === 'call') return []
    const { input = {} } = definition
    return (['param', 'query', 'header', 'cookie', 'form'] as const).flatMap((location) => {
      const fields = new Map(Object.entries(fieldsOf(input[location] ?? {}) ?? {}))
      const samples = new Map(Object.entries(this.inputs[location] ?? {}))
      return (location === 'param' ? paramNames(path) : [...fields.keys()]).map((name) => {
        const schema = fields.get(name)
        const required = location === 'param' || !isOptional(schema as Schema)
        return {
          in: location,
          name,
          required,
          schema: schema ? this.write(schema) : { type: 'string' },
          sample: samples.get(name),
        }
      })
    })
  }

  private body(): RouteDetail['body'] {
    const { definition } = this.operation
    const declared = definition.kind === 'call' ? { params: definition.params } : definition.input
    const parts: Partial<Record<string, Schema | Fields>> = { ...declared }
    const part = (['json', 'form', 'body', 'params'] as const).find((name) => parts[name])
    const source = part && parts[part]
    if (!part || !source) return undefined
    const schema = isSchema(source)
      ? this.write(source)
      : objectSchema(
          mapValues(source, this.write),
          Object.keys(source).filter((name) => !isOptional(source[name] as Schema)),
        )
    const contentTypes = (definition.kind !== 'call' && definition.accepts) || []
    return { in: part, contentTypes, schema, sample: this.inputs[part] }
  }

  private async response(status: string, reply: Reply): Promise<DeclaredResponse> {
    const schema = bodySchemaOf(reply)
    const examples = Object.keys(reply.examples ?? {})
    const body = schema && (await this.responseBody(status, reply, schema))
    return {
      status,
      // The success is the definition itself, whose description is that of the whole route.
      description: reply === this.operation.definition ? undefined : reply.description,
      contentTypes: representationsOf(reply).map(({ contentType }) => contentType),
      headers: mapValues(reply.headers ?? {}, this.write),
      examples,
      ...body,
    }
  }

  /** The sample is the first example if that is valid, else a fake. */
  private async responseBody(status: string, reply: Reply, schema: Schema): Promise<SampledSchema> {
    const [first] = Object.keys(reply.examples ?? {})
    const hasValidExample = first !== undefined && !(await exampleProblem(reply, first))
    if (hasValidExample) return { schema: this.write(schema), sample: reply.examples?.[first] }
    return this.sampled(schema, 'response', statusForKey(status))
  }

  private messages(): DeclaredMessage[] {
    const { definition } = this.operation
    const declared =
      (definition.kind === 'stream' && definition.transport === 'websocket' && definition.client) ||
      []
    const fromClient = Object.entries<Schema>({ ...declared } as Fields).map(
      ([event, schema]): MessageKind => (Array.isArray(declared) ? { schema } : { event, schema }),
    )
    const described = (from: DeclaredMessage['from'], kinds: MessageKind[]): DeclaredMessage[] =>
      kinds.map(({ event, schema }) => ({
        from,
        event,
        ...this.sampled(schema, from === 'server' ? 'response' : 'request'),
      }))
    return [
      ...described('server', messageKinds(this.operation)),
      ...described('client', fromClient),
    ]
  }

  private rpc(): RouteDetail['rpc'] {
    const { operation } = this
    if (!operation.service) return undefined
    const { service, definition } = operation
    const errors = Object.entries({ ...service.errors, ...definition.errors }).map(
      ([name, { code, message, data }]) => ({
        name,
        code,
        message,
        schema: data && this.write(data),
      }),
    )
    return { protocol: service.protocol, code: definition.code, errors }
  }
}
