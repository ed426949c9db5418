export type Warn = (message: string) => void

const REMEMBERED_WARNINGS = 10_000

/** Where warnings go without the `onWarning` option. */
export const printWarning: Warn = (message) => console.warn(`mockdash: ${message}`)

/** Says each thing once, however often it happens. */
export class Warnings {
  private readonly said = new Set<string>()

  constructor(private readonly listener: Warn = printWarning) {}

  readonly warn: Warn = (message) => {
    if (this.said.has(message) || this.said.size >= REMEMBERED_WARNINGS) return
    this.said.add(message)
    this.listener(message)
  }

  /** Lets every warning be said again. */
  forget(): void {
    this.said.clear()
  }
}
