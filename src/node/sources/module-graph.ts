import { realpathSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname } from 'node:path'
import { runInThisContext } from 'node:vm'
import { SourceError } from '../../source-error.js'
import { displayName, fileError } from '../files/read-text.js'
import { compile, compileIfLarge, needsFullCompiler } from './compile-module.js'
import type { Exports } from './module-contracts.js'
import { readDataFile } from './parse-document.js'
import { candidatesFor, createResolver, type ImportTarget, ownJiti } from './resolve-import.js'

interface Module {
  exports: Exports
}

/** What jiti's output exports in place of a module that does not parse. */
interface SyntaxFailure {
  line: number
  column: number
  message: string
}

const require = createRequire(import.meta.url)

/**
 * Compiled code declares all exports first, in an order of its own. This keeps them in the order
 * they get values.
 */
const inOrderOfAssignment = (exports: Exports): Exports =>
  new Proxy(exports, {
    set: (_, key, value) =>
      Reflect.deleteProperty(exports, key) && Reflect.set(exports, key, value),
  })

/**
 * The user's modules, compiled one by one and linked here. jiti itself leaves JavaScript and JSON
 * files to Node, which neither reports them nor ever reads them again.
 */
export class ModuleGraph {
  private readonly modules = new Map<string, Module>()
  private readonly files = new Set<string>()

  constructor(private readonly onFile?: (path: string) => void) {}

  async import(path: string): Promise<Exports> {
    this.onFile?.(path)
    let file: string
    try {
      file = realpathSync(path)
    } catch (error) {
      throw fileError(displayName(path), error)
    }
    try {
      return { ...(await this.load(file, true)) }
    } catch (error) {
      throw error instanceof SourceError ? error : this.describe(error, file)
    }
  }

  /** Names the innermost line of the user's that an error came through. */
  private describe(cause: unknown, file: string): SourceError {
    const { stack = '', message = String(cause) } = (cause ?? {}) as Partial<Error>
    const frames = [...stack.matchAll(/^\s+at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/gm)]
    const [, path = file, line] = frames.find((frame) => this.files.has(frame[1] as string)) ?? []
    return new SourceError(displayName(path) + (line ? `:${line}` : ''), message, { cause })
  }

  private load(file: string, isAsync: boolean): Exports | Promise<Exports> {
    const known = this.modules.get(file)
    if (known) return known.exports
    this.onFile?.(file)
    this.files.add(file)
    if (/\.(json|ya?ml)$/i.test(file)) {
      const exports = readDataFile(file) as Exports
      this.modules.set(file, { exports })
      return exports
    }
    const module: Module = { exports: {} }
    const finish = (): Exports => {
      const failure = module.exports?.__JITI_ERROR__ as SyntaxFailure | undefined
      if (!failure) return module.exports
      const place = `${displayName(file)}:${failure.line}:${failure.column + 1}`
      throw new SourceError(place, `syntax error: ${failure.message.trim()}`)
    }
    const forget = (error: unknown): never => {
      this.modules.delete(file)
      throw error
    }
    this.modules.set(file, module)
    try {
      if (this.evaluateIfLarge(file, module)) return module.exports
      const running = this.evaluate(file, compile(file, isAsync), module, isAsync)
      return running ? running.then(finish).catch(forget) : finish()
    } catch (error) {
      return forget(error)
    }
  }

  /** Says whether the quick compiler was enough for the module and all that it imports. */
  private evaluateIfLarge(file: string, module: Module): boolean {
    try {
      const code = compileIfLarge(file)
      if (code !== undefined) this.evaluate(file, code, module, false)
      return code !== undefined
    } catch (error) {
      if (needsFullCompiler(error)) return false
      throw error
    }
  }

  private evaluate(
    file: string,
    code: string,
    module: Module,
    isAsync: boolean,
  ): Promise<void> | undefined {
    const resolver = createResolver(file)
    const locate = (specifier: string): ImportTarget => {
      const target = isBuiltin(specifier)
        ? { path: specifier, isPackage: true }
        : resolver(specifier)
      if (target) return target
      for (const candidate of candidatesFor(specifier, file)) this.onFile?.(candidate)
      throw new Error(
        `cannot find '${specifier}'; ${specifier.startsWith('.') ? 'check the path' : 'install it'}`,
      )
    }
    const scope = {
      module,
      exports: inOrderOfAssignment(module.exports),
      __filename: file,
      __dirname: dirname(file),
      require: (specifier: string): unknown => {
        const { path, isPackage } = locate(specifier)
        // jiti would compile a package of ES modules, which Node can require as it is.
        return isPackage
          ? (/\.[cm]?tsx?$/.test(path) ? ownJiti : require)(path)
          : this.load(path, false)
      },
      jitiImport: async (specifier: string): Promise<unknown> => {
        const { path, isPackage } = locate(specifier)
        return isPackage ? ownJiti.import(path) : this.load(path, true)
      },
      jitiESMResolve: (specifier: string): string => ownJiti.esmResolve(locate(specifier).path),
    }
    const body = code.replace(/^#!/, '//')
    const wrapped = `(${isAsync ? 'async ' : ''}function (${Object.keys(scope)}) { ${body}\n})`
    const running = runInThisContext(wrapped, { filename: file })(...Object.values(scope))
    return isAsync ? running : undefined
  }
}
