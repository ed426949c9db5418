// Generating runs many small functions, once, for a second or two. V8's optimiser spends more time
// on inlining them than so short a run wins back. On GitHub's API, the command takes 1.4 times the
// processor time with inlining.

import { setV8Flags } from '../io/v8-flags.js'

export async function withoutInlining(action: () => Promise<void>): Promise<void> {
  setV8Flags('--no-turbo-inlining')
  try {
    await action()
  } finally {
    // The code cache must be saved under the flags that a process starts with.
    setV8Flags('--turbo-inlining')
  }
}
