/** Several writes that are kept together or not at all. */
export class Transaction {
  private readonly undoSteps: (() => void)[] = []
  private readonly announcements: (() => void)[] = []

  onRollback(undo: () => void): void {
    this.undoSteps.push(undo)
  }

  onCommit(announce: () => void): void {
    this.announcements.push(announce)
  }

  commit(): void {
    for (const announce of this.announcements) announce()
  }

  rollBack(): void {
    for (const undo of this.undoSteps.reverse()) undo()
  }
}
