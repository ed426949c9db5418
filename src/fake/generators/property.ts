import { snakeCase } from '../../names/index.js'
import {
  accepts,
  fieldsOf,
  isComposite,
  isMeantToBeNullable,
  metadataOf,
  type Schema,
  type SchemaMetadata,
} from '../../schema/index.js'
import type { Anchor } from '../core/facts.js'
import { hashText } from '../core/place.js'
import type { Generate, Run } from '../core/run.js'
import { addressTemplate } from '../realism/address-template.js'
import { isErrorName } from '../realism/error-rules.js'
import { anchorOf } from '../realism/facts.js'
import { isUsuallyNull } from '../realism/flag-rules.js'
import { compile } from './compile.js'
import { wantsExample } from './examples.js'

/** A record with more properties than this would double the size of an answer that holds it. */
export const BULKY = 50

function hiddenFrom({ readOnly, writeOnly }: SchemaMetadata): Run['direction'] | 'nobody' {
  if (readOnly) return 'request'
  return writeOnly ? 'response' : 'nobody'
}

/**
 * One declared property. Each question about its schemas is answered once, when it is first asked.
 */
export class Property {
  readonly name: string
  /** From its object's place to its own. It goes by the key, so other properties do not move it. */
  readonly step: number
  /** What it would refer to: `customer`, for `customer` and `customer_id`. */
  readonly noun: string
  readonly isError: boolean
  readonly isUsuallyNull: boolean
  /** The fact that it settles for the rest of its record. */
  anchor: Anchor | undefined
  /** It holds the payload of an envelope such as `{ data, total }`. */
  isPayload = false
  /** It is one of several, of which the object's `type` names the one that applies. */
  isVariant = false
  #generate: Generate | undefined
  #metadata: SchemaMetadata | undefined
  #composite: boolean | undefined
  #nullable: boolean | undefined
  #bulky: boolean | undefined
  #hiddenFrom: Run['direction'] | 'nobody'

  constructor(
    readonly key: string,
    readonly schemas: readonly Schema[],
    readonly required: boolean,
    private readonly siblings: readonly Property[],
  ) {
    this.name = snakeCase(key)
    this.noun = this.name.replace(/_id$/, '')
    this.step = hashText(key)
    this.isError = isErrorName(this.name)
    this.isUsuallyNull = isUsuallyNull(this.name)
    this.anchor = anchorOf(this.name)
  }

  get generate(): Generate {
    this.#generate ??= this.compile()
    return this.#generate
  }

  private compile(): Generate {
    const template = !this.metadata.faker && addressTemplate(this, this.siblings)
    if (!template) return compile(this.schemas, this.name)
    return (place, scope, given) =>
      given === undefined && wantsExample(scope, '')
        ? template(place, scope)
        : compile(this.schemas, this.name)(place, scope, given)
  }

  get metadata(): SchemaMetadata {
    this.#metadata ??= Object.assign({}, ...this.schemas.map(metadataOf)) as SchemaMetadata
    return this.#metadata
  }

  isComposite(): boolean {
    this.#composite ??= this.schemas.some(isComposite)
    return this.#composite
  }

  isBulky(): boolean {
    this.#bulky ??= this.schemas.some(
      (schema) => Object.keys(fieldsOf(schema) ?? {}).length > BULKY,
    )
    return this.#bulky
  }

  isNullable(): boolean {
    this.#nullable ??= this.schemas.some(isMeantToBeNullable) && accepts(this.schemas, null)
    return this.#nullable
  }

  isHiddenFrom(direction: Run['direction']): boolean {
    if (direction === undefined || this.required) return false
    this.#hiddenFrom ??= hiddenFrom(this.metadata)
    return this.#hiddenFrom === direction
  }
}
