/** The result of a file operation that may fail without harm, or `undefined` if it does. */
export function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
