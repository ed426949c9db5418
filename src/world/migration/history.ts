import type { Corrections } from '../corrections/corrections.js'
import type { Binding, Model, Resource } from '../model/index.js'
import { isPrivateTable } from '../store/private-tables.js'
import type { Layout } from '../store/writes.js'

/** The id property that a layout need not name. */
export const USUAL_ID = 'id'

/** Relates what was stored under a name to the model as it is now. */
export class History {
  /** @param guessed The model without the corrections. */
  constructor(
    readonly model: Model,
    private readonly guessed: Model,
    private readonly corrections: Corrections,
  ) {}

  /** The names of the resources whose id property the user named. */
  get correctedIds(): string[] {
    const { corrections } = this
    const names = [...corrections.resources.keys()]
    return names.filter((name) => corrections.ofResource(name)?.said.id !== undefined)
  }

  /** The resource whose records were once stored under a name. */
  successorOf(name: string): Resource | undefined {
    if (isPrivateTable(name)) return undefined
    const { model, guessed } = this
    const now = model.resourceNamed(name)
    const before = now ? undefined : guessed.resourceNamed(name)
    if (!before) return now
    const operations = model.operations.filter((it) => guessed.bindingOf(it)?.resource === before)
    const heirs = new Set(operations.flatMap((it) => model.bindingOf(it)?.resource ?? []))
    return heirs.size === 1 ? [...heirs][0] : undefined
  }

  /** How records are stored under a name from now on. Nothing where no resource has that name. */
  layoutOf(name: string): Layout | undefined {
    const resource = isPrivateTable(name) ? undefined : this.model.resourceNamed(name)
    if (!resource) return undefined
    const key = resource.id.property?.key
    const layout: Layout = {}
    if (key !== USUAL_ID || this.guessedIdOf(name) !== key) layout.idProperty = key
    if (this.model.formerWritersOf(name).length > 0) layout.isSplit = true
    return layout
  }

  /** The id property by which records were stored. Nothing where that is not known. */
  formerIdOf(name: string, layout: Layout | undefined): string | undefined {
    if (layout?.idProperty) return layout.idProperty
    const guessed = this.guessedIdOf(name)
    const isCorrected = guessed !== this.successorOf(name)?.id.property?.key
    return isCorrected ? guessed : undefined
  }

  /** The operations that may have stored records under a name, and no longer show them. */
  formerWritersOf(name: string, layout: Layout | undefined): Binding[] {
    const isCurrent = !layout || layout.isSplit || isPrivateTable(name)
    return isCurrent ? [] : this.model.formerWritersOf(name)
  }

  private guessedIdOf(name: string): string | undefined {
    const resource = this.guessed.resourceNamed(name) ?? this.model.resourceNamed(name)
    return resource?.id.property?.key
  }
}
