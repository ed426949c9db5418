import { objectSchema } from '../../codegen/openapi/json-schema.js'
import { SchemaWriter } from '../../codegen/openapi/schema-writer.js'
import type { Inputs, Reply } from '../../contract/index.js'
import {
  alternativesOf,
  basePathsOf,
  type Catalog,
  declaredReplies,
  type MessageKind,
  messageKinds,
  type Operation,
  paramNames,
  representationsOf,
  rulesOf,
  subjectOf,
} from '../../contract/index.js'
import { placeOf, sampleInputs } from '../../fake/index.js'
import { mapValues, type Values } from '../../objects.js'
import { type Fields, fieldsOf, isOptional, isSchema, type Schema } from '../../schema/index.js'
import { bodySchemaOf, exampleProblem } from '../data/fakes.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import { type Handlers, operationNamed } from './handler.js'
import { listedParams } from './listed-params.js'
import type {
  DeclaredMessage,
  DeclaredResponse,
  Parameter,
  RouteDetail,
  RouteSummary,
  Shape,
} from './types.js'

const writers = new WeakMap<Catalog, SchemaWriter>()

/** One writer for each version of the contracts, so that a model has one name in all routes. */
export function writerOf(catalog: Catalog): SchemaWriter {
  const writer = writers.get(catalog) ?? new SchemaWriter(catalog.contracts)
  writers.set(catalog, writer)
  return writer
}

/** Reads no schema, so that listing a large API builds none. */
function summaryOf(operation: Operation): RouteSummary {
  const { name, key, path, definition, service } = operation
  const { kind, method, summary, tags = service?.tags, deprecated } = definition
  const transport = definition.kind === 'stream' ? definition.transport : undefined
  const call = operation.service && operation.callName
  return { name, key, kind, method, path, transport, call, summary, tags, deprecated }
}

class RouteDescriber {
  private readonly write: SchemaWriter['write']
  private readonly inputs: Inputs

  constructor(
    private readonly runtime: Runtime,
    private readonly operation: Operation,
    params: Values,
  ) {
    this.write = writerOf(runtime.catalog).write
    this.inputs = sampleInputs(runtime.faker, operation)
    this.inputs.param = { ...this.inputs.param, ...params }
  }

  async describe(): Promise<RouteDetail> {
    const { operation } = this
    const { definition, api } = operation
    const { auth, roles, origins } = rulesOf(operation)
    const replies =
      definition.kind === 'call' ? [['200', definition] as const] : [...declaredReplies(definition)]
    return {
      ...summaryOf(operation),
      description: definition.description,
      prefix: this.runtime.base + (basePathsOf(api)[0] ?? ''),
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

  private shape(schema: Schema, direction: 'request' | 'response', status?: number): Shape {
    const request = {
      place: placeOf(this.operation.key),
      model: subjectOf(this.operation),
      direction,
      status,
    }
    return { schema: this.write(schema), sample: this.runtime.faker.make(schema, request).value }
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
    const [first] = examples
    const hasValidExample = first !== undefined && !(await exampleProblem(reply, first))
    return {
      status,
      // The success is the definition itself, whose description is that of the whole route.
      description: reply === this.operation.definition ? undefined : reply.description,
      contentTypes: representationsOf(reply).map(({ contentType }) => contentType),
      headers: mapValues(reply.headers ?? {}, this.write),
      examples,
      ...(schema &&
        (hasValidExample
          ? { schema: this.write(schema), sample: reply.examples?.[first] }
          : this.shape(schema, 'response', Number(status.replace('XX', '00')) || 500))),
    }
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
        ...this.shape(schema, from === 'server' ? 'response' : 'request'),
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

/** The routes that describe the contract. */
export const describingHandlers: Handlers<
  'GET /routes' | 'GET /routes/:route' | 'GET /schemas/:name'
> = {
  'GET /routes': ({ runtime }) => runtime.catalog.operations.map(summaryOf),
  async 'GET /routes/:route'(call) {
    const operation = await operationNamed(call.runtime, call.params.route)
    return new RouteDescriber(call.runtime, operation, listedParams(call, operation)).describe()
  },
  'GET /schemas/:name'({ runtime, params: { name = '' } }) {
    const schema = writerOf(runtime.catalog).component(name)
    if (schema) return schema
    throw new Refusal(
      404,
      `No route that was read refers to a schema "${name}". openapi.json has them all.`,
    )
  },
}
