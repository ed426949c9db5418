import { isRecord } from '../../objects.js'
import { type Declaration, declare } from '../description/description.js'
import {
  call,
  type Entries,
  type Expression,
  undocumented,
  value,
} from '../description/expression.js'
import { beneathDocs, withMeta } from './annotations.js'
import { modelNameOf } from './discriminators.js'
import { type DocumentNode, pointerKeys } from './document-node.js'
import { lowerField } from './fields.js'
import { lower } from './lower.js'
import { merge } from './merged.js'
import { lowerObject } from './objects.js'
import type { References } from './references.js'
import { isFile } from './scalars.js'
import type { Direction, Job, Scope } from './scope.js'
import { possibleTypes, type TypeName } from './types.js'

interface LoweringOptions {
  /**
   * Swagger 2 and OpenAPI 3.0: a `$ref`'s siblings constrain nothing, and keywords imply their
   * `type`.
   */
  legacy?: boolean
  /** Takes a schema at its word, even where no value could fit it. */
  literal?: boolean
}

/** How a schema is used. */
export interface Use {
  /** Default: `response`. */
  direction?: Direction
  /** `format: binary` is a file, as in a form. */
  files?: boolean
}

/** Turns the JSON Schemas of one document, of any draft from 4 on, into zod expressions. */
export interface Lowering {
  /** What a `$ref` names becomes a reference to a model. */
  schema(node: DocumentNode, use?: Use): Expression
  /**
   * A parameter: optional unless required, and then with its default. Several nodes must all be
   * met.
   */
  field(node: DocumentNode | readonly DocumentNode[], use: Use & { required: boolean }): Expression
  /** The properties of an object schema; undefined where it has none. */
  fields(node: DocumentNode, use?: Use): Entries | undefined
  model(node: DocumentNode): Declaration
  /** The types that a schema is about, where it says. A `file` is a string of bytes. */
  types(node: DocumentNode): (TypeName | 'file')[]
}

const MAX_SCHEMAS_IN_MODEL = 100_000

/** A name for a schema that has none, from the last keys of its pointer that say something. */
const nameFromPlace = ({ pointer }: DocumentNode): string =>
  pointerKeys(pointer)
    .filter(
      (key) =>
        !/^(\d+|components|schemas?|definitions|paths|properties|content|responses|requestBody|\w+Of|\w+\/.+)$/.test(
          key,
        ),
    )
    .slice(-2)
    .join(' ') || 'schema'

/** A model that is nothing but a list of strings is an enum. */
function withName(schema: Expression, id: string): Expression {
  const bare = undocumented(schema)
  if (bare.kind !== 'call' || bare.callee !== 'z.enum') return withMeta(schema, { id })
  return beneathDocs(schema, () => call('defineEnum', value(id), ...bare.args))
}

interface Model {
  node: DocumentNode
  declaration: Declaration
  /** Known once it is lowered. */
  uses: Set<Model>
  isDirected: boolean
  /** Whether `isDirected` takes in all that it uses. */
  isSettled?: boolean
  /** The model as a request holds it, where that differs. */
  input?: Declaration
}

export function createLowering(references: References, options: LoweringOptions = {}): Lowering {
  const models = new Map<unknown, Model>()

  function scopeFor({ direction = 'response', files = false }: Use, uses?: Set<Model>): Scope {
    const model = (node: DocumentNode): Declaration => {
      const used = modelAt(node)
      uses?.add(used)
      return direction === 'request' ? inputOf(used) : used.declaration
    }
    const job: Job = {
      legacy: options.legacy,
      references,
      direction,
      budget: MAX_SCHEMAS_IN_MODEL,
      isDirected: false,
      model,
    }
    return {
      job,
      exact: !options.legacy,
      files,
      requireAll: !!references.requireAll,
      repairs: !options.literal,
      depth: 0,
      inlined: [],
      lower,
    }
  }

  function declareModel(model: () => Model, node: DocumentNode, direction: Direction): Declaration {
    const id = modelNameOf(node)
    const suffix = direction === 'request' ? 'Input' : ''
    return declare('model', (id ?? nameFromPlace(node)) + suffix, () => {
      const scope = scopeFor({ direction }, model().uses)
      const schema = lower([node], scope)
      model().isDirected ||= scope.job.isDirected
      return id ? withName(schema, id + suffix) : schema
    })
  }

  function modelAt(node: DocumentNode): Model {
    const key = `${node.document.url}#${node.pointer}`
    // Made-up schemas borrow the place of a real one, so only their identity tells them apart.
    const known = models.get(key)
    const identity =
      known && known.node.value !== node.value && isRecord(node.value) ? node.value : key
    let model = models.get(identity)
    if (!model) {
      const declaration = declareModel(() => model as Model, node, 'response')
      model = { node, declaration, uses: new Set(), isDirected: false }
      models.set(identity, model)
    }
    return model
  }

  /**
   * Marks every model below this one that holds, at any depth, a required property that only one
   * side sends.
   */
  function settle(root: Model): void {
    const users = new Map<Model, Model[]>([[root, []]])
    for (const [model] of users) {
      if (model.isSettled) continue
      model.declaration.expression()
      model.isSettled = true
      for (const used of model.uses) {
        if (!users.has(used)) users.set(used, [])
        users.get(used)?.push(model)
      }
    }
    const directed = new Set([...users.keys()].filter(({ isDirected }) => isDirected))
    for (const model of directed) {
      model.isDirected = true
      for (const user of users.get(model) ?? []) directed.add(user)
    }
  }

  function inputOf(model: Model): Declaration {
    if (!model.isSettled) settle(model)
    if (model.isDirected) model.input ??= declareModel(() => model, model.node, 'request')
    return model.input ?? model.declaration
  }

  return {
    schema: (node, use = {}) => lower([node], scopeFor(use)),
    field: (node, use) => lowerField([node].flat(), use.required, scopeFor(use)),
    fields(node, use = {}) {
      const scope = scopeFor(use)
      let object = lowerObject(merge([node], scope.job), scope)
      while (object.kind === 'method') object = object.target
      const shape = object.kind === 'call' ? object.args[0] : undefined
      return shape?.kind === 'record' && shape.entries.length ? shape.entries : undefined
    },
    model: (node) => modelAt(node).declaration,
    types(node) {
      const scope = { ...scopeFor({}), exact: false }
      const merged = merge([node], scope.job)
      return isFile(merged) ? ['file'] : (possibleTypes(merged, scope) ?? [])
    },
  }
}
