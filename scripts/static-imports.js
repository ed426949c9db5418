import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const OWN_LAZY_IMPORT = /\bimport\(('\.\.?\/[^']+\.js')\)/g

/**
 * Makes the lazy imports of our own modules static, in the files that are meant for bundlers. A
 * bundler that does not split code wraps every module that an `import()` can reach, even from code
 * that it drops, and that makes the client larger.
 */
export function makeImportsStatic(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))
  for (const name of names) {
    const path = join(folder, name)
    const imports = []
    const code = readFileSync(path, 'utf8').replace(OWN_LAZY_IMPORT, (_, specifier) => {
      const namespace = `lazyModule${imports.length}`
      imports.push(`import * as ${namespace} from ${specifier};\n`)
      return `Promise.resolve(${namespace})`
    })
    if (imports.length) writeFileSync(path, imports.join('') + code)
  }
}
