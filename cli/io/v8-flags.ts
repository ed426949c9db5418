/** Changes V8's flags while the process runs. */
export function setV8Flags(flags: string): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(flags)
}
