import type { JournalEntry } from './journal.js'

/** A listener for the journal that passes each note on once. */
export function oncePerNote(say: (note: string) => void): (entry: JournalEntry) => void {
  const said = new Set<string>()
  return ({ notes = [] }) => {
    for (const note of notes) {
      if (!said.has(note)) say(note)
      said.add(note)
    }
  }
}
