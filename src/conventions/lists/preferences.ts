// What the headers of a request say about the form of a list.

/** `Prefer: count=exact` asks for the status 206 where the answer is a part of the list. */
export function asksForCount(prefer: string | undefined): boolean {
  return /\bcount=(exact|planned|estimated)\b/.test(prefer ?? '')
}

/** `Prefer: return=representation` asks a write to answer with its records. */
export function asksForRecords(prefer: string | undefined): boolean {
  return /\breturn=representation\b/.test(prefer ?? '')
}

/** A media type that ends in `.object+json` asks for the list's one record by itself. */
export function asksForOneRecord(accept: string | undefined): boolean {
  return /^[^,]+\.object\+json/.test(accept ?? '')
}
