// Compares what a real back end answers with a contract.
export { type CheckOptions, type CheckResult, checkOperations } from './check.js'
export { compareAnswer } from './compare.js'
export { compareFrame, compareResult, compareStream } from './compare-messages.js'
export { causeOf } from './finding.js'
export { mergeIssues } from './merge-issues.js'
