// Time to the first answer from GitHub's API as YAML, beside the same as JSON: with an empty cache,
// and then again.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stringify } from 'yaml'
import { start } from './support/contenders.js'
import { workloads } from './support/packages.js'

const [ROUNDS, LIMIT] = [5, 1.5]
const { document: json, path } = workloads().github
const folder = mkdtempSync(join(tmpdir(), 'mockdash-bench-'))
const yaml = join(folder, 'github.yaml')
process.env.MOCKDASH_CACHE_DIR = join(folder, 'cache')

async function firstAnswer(document) {
  const { url, began, stop } = await start('mockdash', document)
  const response = await fetch(url + path.replace('%d', 1))
  await response.arrayBuffer()
  stop()
  if (!response.ok) throw new Error(`The answer was a ${response.status}`)
  return performance.now() - began
}

try {
  writeFileSync(yaml, stringify(JSON.parse(readFileSync(json, 'utf8'))))
  await firstAnswer(json)
  const cold = await firstAnswer(yaml)
  const rounds = []
  while (rounds.length < ROUNDS) rounds.push([await firstAnswer(json), await firstAnswer(yaml)])
  const [base, warm] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])))
  console.log(
    `a start from YAML, to JSON: ${(cold / base).toFixed(2)} times at first, then ${(warm / base).toFixed(2)} (${warm.toFixed(0)} / ${base.toFixed(0)} ms; limit ${LIMIT})`,
  )
  if (warm / base > LIMIT) process.exitCode = 1
} finally {
  rmSync(folder, { recursive: true, force: true })
}
