import { statSync } from 'node:fs'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ImportContext, ImportWarning } from '../../importers/index.js'
import { SourceError } from '../../source-error.js'
import { attempt } from '../files/attempt.js'
import { displayName, fileError, isInside, readText } from '../files/read-text.js'
import { realPath } from '../files/stats.js'
import { fetchText, isWebUrl, publicUrl } from './fetch-text.js'
import { type LoadedDocument, parseDocument } from './parse-document.js'

export interface ReadOptions {
  /** Lets `$ref` reach any file or URL. */
  allowRefs?: boolean
  /** Makes every property required. */
  requireAll?: boolean
  warn(warning: ImportWarning): void
  /** Hears of every file and folder that is read or looked for, by its absolute path. */
  onFile?(path: string): void
}

type Outcome = LoadedDocument | { problem: string }

const MAX_DOWNLOADS = 2000
const PARALLEL_DOWNLOADS = 8

function problemOf(error: unknown): { problem: string } {
  if (error instanceof SourceError) return { problem: error.message }
  throw error
}

/** The documents that one document refers to, directly or not. */
export class ReferencedDocuments {
  private readonly outcomes = new Map<string, Outcome>()
  private downloads = 0

  constructor(
    private readonly root: LoadedDocument,
    private readonly options: ReadOptions,
  ) {
    this.outcomes.set(root.url, root)
  }

  /** The root and all that has been read for it so far. */
  get documents(): LoadedDocument[] {
    return [...this.outcomes.values()].filter((outcome) => 'value' in outcome)
  }

  /** Whether the root refers to the document at this URL. */
  includes(url: string): boolean {
    return url !== this.root.url && this.outcomes.has(url)
  }

  /**
   * Reads all that a `$ref` names, since importers cannot wait for a download. A syntax error in a
   * file is fatal.
   */
  async load(): Promise<void> {
    const waiting = this.targetsOf(this.root)
    while (waiting.length) {
      const urls = [...new Set(waiting.splice(0, PARALLEL_DOWNLOADS))].filter(
        (url) => !this.outcomes.has(url),
      )
      const outcomes = await Promise.all(
        urls.map(async (url) => (isWebUrl(url) ? this.download(url) : this.read(url))),
      )
      for (const [index, outcome] of outcomes.entries()) {
        this.outcomes.set(urls[index] as string, outcome)
        if ('value' in outcome) waiting.push(...this.targetsOf(outcome))
      }
    }
  }

  /** Files that no `$ref` names, such as those in a discriminator's mapping, are read on demand. */
  readonly get: ImportContext['referenced'] = (url) => {
    let outcome = this.outcomes.get(url)
    try {
      outcome ??= isWebUrl(url)
        ? { problem: `${publicUrl(url)} is fetched only where a $ref names it` }
        : this.read(url)
    } catch (error) {
      outcome = problemOf(error)
    }
    this.outcomes.set(url, outcome)
    return outcome
  }

  readonly exampleFile: ImportContext['exampleFile'] = (url) => {
    if (isWebUrl(url))
      return { problem: 'examples are not downloaded; save it beside the document' }
    if (/\.(json|ya?ml)$/i.test(url)) return this.get(url)
    const file = this.readFile(url)
    return 'text' in file ? { value: file.text } : file
  }

  private targetsOf({ references, url }: LoadedDocument): string[] {
    const targets = [...references].filter((reference) => URL.canParse(reference, url))
    return [
      ...new Set(targets.map((reference) => new URL(reference, url).href.replace(/#.*/s, ''))),
    ]
  }

  private parse(text: string, url: string, name: string): LoadedDocument {
    const document = parseDocument(text, url, name)
    for (const warning of document.warnings) this.options.warn(warning)
    return document
  }

  private async download(address: string): Promise<Outcome> {
    const mayReach = (url: URL): boolean =>
      !!this.options.allowRefs || url.origin === new URL(this.root.url).origin
    const name = publicUrl(address)
    if (!mayReach(new URL(address))) {
      return { problem: `${name} is on another origin; pass --allow-refs to fetch it` }
    }
    if (++this.downloads > MAX_DOWNLOADS) {
      return { problem: `${name} is past the limit of ${MAX_DOWNLOADS} downloads` }
    }
    return fetchText(address, this.options.warn, mayReach)
      .then(({ url, text }) => this.parse(text, url, name))
      .catch(problemOf)
  }

  private mayRead(path: string): boolean {
    if (this.options.allowRefs) return true
    if (isWebUrl(this.root.url)) return false
    const rootPath = fileURLToPath(this.root.url)
    const folders = [dirname(rootPath), dirname(realPath(rootPath)), process.cwd()]
    return folders.some((folder) => isInside(folder, path) || isInside(realPath(folder), path))
  }

  private read(url: string): Outcome {
    const file = this.readFile(url)
    return 'text' in file ? this.parse(file.text, url, file.name) : file
  }

  private readFile(url: string): { text: string; name: string } | { problem: string } {
    const path = attempt(() => fileURLToPath(url))
    if (!path) return { problem: `${url} is neither a local file nor an http(s) URL` }
    const name = displayName(path)
    if (!this.mayRead(realPath(path))) {
      return {
        problem: `${name} is outside the document's folder and the working folder; pass --allow-refs to read it`,
      }
    }
    this.options.onFile?.(path)
    let text: string
    try {
      // Reading a pipe or a device might never end.
      if (!statSync(path).isFile()) return { problem: `${name} is not a file` }
      text = readText(path, name, this.options.warn)
    } catch (error) {
      return problemOf(fileError(name, error))
    }
    return { text, name }
  }
}
