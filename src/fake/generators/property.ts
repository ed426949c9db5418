import { metadataOf } from '../../contract/metadata.js'
import { fieldsOf, type Schema } from '../../contract/schema.js'
import { compile } from '../compile.js'
import { isComposite, isMeantToBeNullable } from '../outline.js'
import { hashText } from '../place.js'
import { isErrorName } from '../realism/error-rules.js'
import { type Anchor, anchorOf } from '../realism/facts.js'
import { isUsuallyNull } from '../realism/flag-rules.js'
import { snakeCase } from '../realism/words.js'
import type { Generate, Run } from '../run.js'
import { accepts } from '../verify.js'

const BULKY = 50

/** One declared property. Each question about its schemas is answered once, when it is first asked. */
export class Property {
  readonly name: string
  /** From its object's place to its own. It goes by the key, so other properties do not move it. */
  readonly step: number
  readonly isError: boolean
  readonly isUsuallyNull: boolean
  /** The fact that it settles for the rest of its record. */
  anchor: Anchor | undefined
  /** It holds the payload of an envelope such as `{ data, total }`. */
  isPayload = false
  /** It is one of several, of which the object's `type` names the one that applies. */
  isVariant = false
  #generate: Generate | undefined
  #composite: boolean | undefined
  #nullable: boolean | undefined
  #bulky: boolean | undefined
  #hiddenFrom: readonly Run['direction'][] | undefined

  constructor(
    readonly key: string,
    readonly schemas: readonly Schema[],
    readonly required: boolean,
  ) {
    this.name = snakeCase(key)
    this.step = hashText(key)
    this.isError = isErrorName(this.name)
    this.isUsuallyNull = isUsuallyNull(this.name)
    this.anchor = anchorOf(this.name)
  }

  get generate(): Generate {
    this.#generate ??= compile(this.schemas, this.name)
    return this.#generate
  }

  isComposite(): boolean {
    this.#composite ??= this.schemas.some(isComposite)
    return this.#composite
  }

  /** A whole record of its own, which would double the size of the answer. */
  isBulky(): boolean {
    this.#bulky ??= this.schemas.some((schema) => Object.keys(fieldsOf(schema) ?? {}).length > BULKY)
    return this.#bulky
  }

  isNullable(): boolean {
    this.#nullable ??= this.schemas.some(isMeantToBeNullable) && accepts(this.schemas, null)
    return this.#nullable
  }

  isHiddenFrom(direction: Run['direction']): boolean {
    if (direction === undefined || this.required) return false
    this.#hiddenFrom ??= this.schemas
      .map(metadataOf)
      .map(({ readOnly, writeOnly }) => (readOnly ? 'request' : writeOnly ? 'response' : undefined))
    return this.#hiddenFrom.includes(direction)
  }
}
