import { cached } from '../../caching.js'
import { type Operation, representationsOf } from '../../contract/index.js'
import {
  isOptional,
  isVoid,
  Member,
  type Schema,
  type Shape,
  shapeOf,
  shapeOfFields,
} from '../../schema/index.js'

/** Where a call carries one value. */
export interface Argument {
  /** `body` is a request's JSON or form, or the params of an RPC call. */
  in: 'path' | 'query' | 'header' | 'body'
  /** The keys that lead to it: `['page', 'size']`. */
  path: string[]
  /** As it is written in a URL: `page[size]`. */
  name: string
}

/** An argument that an operation declares. */
export interface Parameter extends Argument {
  shape: Shape
  isRequired: boolean
  /** The name without a group that adds no meaning: `size` for `pagination[size]`. */
  plainName: string
}

/** The name of such an object adds nothing to the names of its properties. */
const PLAIN_GROUP =
  /^(pag(ination|ing|eable|er)|page_?(request|info|params|options)|options|params|request|input)$/i

export function argumentAt(location: Argument['in'], name: string): Argument {
  return { in: location, path: [name], name }
}

/** Where a parameter is, without its schema. */
export function argumentOf({ in: location, path, name }: Argument): Argument {
  return { in: location, path, name }
}

function plainNameOf(name: string): string {
  const [, group = '', key = name] = /^(\w+)[[.]([^[\]]+)\]?$/.exec(name) ?? []
  return PLAIN_GROUP.test(group) ? key : name
}

/** A parameter, or each of its properties where it is an object. */
function parametersIn(location: Argument['in'], name: string, schema: Schema): Parameter[] {
  const shape = shapeOf(schema)
  if (shape.members.size === 0) {
    const isRequired = !isOptional(schema)
    return [{ ...argumentAt(location, name), shape, isRequired, plainName: plainNameOf(name) }]
  }
  // Such an object is a whole query, with paging and sorting beside its conditions.
  const has = (key: string): boolean => shape.members.has(key)
  const isWholeQuery = has('where') || (has('fields') && (has('limit') || has('include')))
  return [...shape.members.values()].map((member) => {
    const fullName = `${name}[${member.key}]`
    return {
      in: location,
      path: [name, member.key],
      name: fullName,
      shape: member.shape,
      isRequired: false,
      plainName: isWholeQuery ? member.key : plainNameOf(fullName),
    }
  })
}

/**
 * What an operation takes and gives, whatever its protocol. Conventions read operations through
 * this. Each part is worked out when it is asked for, because looking at a schema builds it.
 */
export class Signature {
  #parameters: Parameter[] | undefined

  constructor(readonly operation: Operation) {}

  /** The body of a success. */
  get answer(): Shape | undefined {
    const { definition } = this.operation
    if (definition.kind === 'stream') return undefined
    const hasOtherMedia = definition.kind === 'endpoint' && isVoid(definition.response)
    const schema = hasOtherMedia ? representationsOf(definition)[0]?.schema : definition.response
    return schema && shapeOf(schema).living
  }

  /** The declared headers of a success. */
  get answerHeaders(): Member[] {
    const { definition } = this.operation
    const headers = definition.kind === 'endpoint' ? definition.headers : undefined
    return Object.entries(headers ?? {}).map(
      ([name, schema]) => new Member(name, schema, !isOptional(schema)),
    )
  }

  /** The examples of a success, valid or not. */
  get examples(): unknown[] {
    const { definition } = this.operation
    return definition.kind === 'stream' ? [] : Object.values(definition.examples ?? {})
  }

  get hasQuery(): boolean {
    const { definition } = this.operation
    return definition.kind !== 'call' && definition.input?.query !== undefined
  }

  /** The parameters of the query, then the fields of a POST's body or of an RPC call's params. */
  get parameters(): Parameter[] {
    this.#parameters ??= [...this.queryParameters(), ...this.bodyParameters()]
    return this.#parameters
  }

  /** The declared headers of a request. */
  get headers(): Parameter[] {
    const { definition } = this.operation
    const headers = definition.kind === 'call' ? undefined : definition.input?.header
    return Object.entries(headers ?? {}).flatMap(([name, schema]) =>
      parametersIn('header', name, schema),
    )
  }

  private queryParameters(): Parameter[] {
    const { definition } = this.operation
    const query = definition.kind === 'call' ? undefined : definition.input?.query
    return Object.entries(query ?? {}).flatMap(([name, schema]) =>
      parametersIn('query', name, schema),
    )
  }

  private bodyParameters(): Parameter[] {
    const { definition } = this.operation
    if (definition.kind !== 'call' && definition.method !== 'POST') return []
    const fields = this.body()?.members.values() ?? []
    return [...fields].flatMap(({ key, schema }) => parametersIn('body', key, schema))
  }

  pathParameter(name: string): Shape | undefined {
    const { definition } = this.operation
    const schema = definition.kind === 'call' ? undefined : definition.input?.param?.[name]
    return schema && shapeOf(schema)
  }

  /**
   * The body of a request. An RPC call has only its params.
   *
   * @param encoding Default: JSON, else a form.
   */
  body(encoding?: 'json' | 'form'): Shape | undefined {
    if (!encoding) return this.body('json') ?? this.body('form')
    const { definition } = this.operation
    const declared = definition.kind === 'call' ? definition.params : definition.input?.[encoding]
    return declared && shapeOfFields(declared)
  }

  get successStatus(): number {
    const { definition } = this.operation
    return (definition.kind === 'endpoint' ? definition.status : undefined) ?? 200
  }

  declaresError(status: number): boolean {
    const { definition } = this.operation
    return definition.kind !== 'call' && definition.errors?.[status] !== undefined
  }
}

const signatures = new WeakMap<Operation, Signature>()

export function signatureOf(operation: Operation): Signature {
  return cached(signatures, operation, () => new Signature(operation))
}

/** The arguments at the top of an operation's query and body, whatever its method. */
export function inputsOf(signature: Signature): Parameter[] {
  const inQuery = signature.parameters.filter((it) => it.in === 'query' && it.path.length === 1)
  const members = signature.body()?.members.values() ?? []
  const inBody = [...members].map(({ key, shape, required }) => ({
    ...argumentAt('body', key),
    shape,
    isRequired: required,
    plainName: key,
  }))
  return [...inQuery, ...inBody]
}
