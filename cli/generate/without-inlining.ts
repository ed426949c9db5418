// Generating runs many small functions, once, for a second or two. V8's optimiser spends more time
// on inlining them than so short a run wins back. On GitHub's API, the command takes 1.4 times the
// processor time with inlining.

const setFlags = (flags: string): void =>
  process.getBuiltinModule('node:v8').setFlagsFromString(flags)

export async function withoutInlining(action: () => Promise<void>): Promise<void> {
  setFlags('--no-turbo-inlining')
  try {
    await action()
  } finally {
    // The code cache must be saved under the flags that a process starts with.
    setFlags('--turbo-inlining')
  }
}
