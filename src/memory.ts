export const MEGABYTE = 1024 * 1024

/** A size for a message: `32 MB`. */
export const megabytes = (bytes: number): string =>
  bytes < MEGABYTE ? `${bytes} bytes` : `${Number((bytes / MEGABYTE).toFixed(2))} MB`

/** About what a parsed value takes in memory, beside its text. */
export const VALUE_BYTES = 50

/** Files whose bytes lie on disk, and so take no memory. */
export const filesOnDisk = new WeakSet<Blob>()

/** About how many bytes a parsed value keeps alive. It stops counting once it is past `enough`. */
export function weightOf(root: unknown, enough = Number.POSITIVE_INFINITY): number {
  const waiting = [root]
  let weight = 0
  while (waiting.length && weight <= enough) {
    const value = waiting.pop()
    if (typeof value === 'string') weight += value.length
    if (typeof value !== 'object' || value === null) continue
    if (value instanceof Blob) weight += filesOnDisk.has(value) ? 0 : value.size
    else if (ArrayBuffer.isView(value)) weight += value.byteLength
    else if (Array.isArray(value)) {
      weight += value.length * VALUE_BYTES
      if (weight <= enough) for (const item of value) waiting.push(item)
    } else {
      for (const key in value) {
        if (weight > enough) break
        weight += VALUE_BYTES + key.length
        waiting.push((value as Record<string, unknown>)[key])
      }
    }
  }
  return weight
}
