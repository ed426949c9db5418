import { cached } from '../../caching.js'
import type { Values } from '../../objects.js'
import type { Description } from '../description/description.js'
import type { ImportContext, SourceDocument } from '../description/importer.js'
import { Inference, type JsonSchema, type PendingSchema } from '../inference/index.js'
import { type Credential, type Exchange, isAnswered, isSuccess } from './exchange.js'
import { guessAnswers, guessedContent } from './guessed-answers.js'
import { importWritten } from './import-written.js'
import { describeParameters, describeRequestBody, isPlaceholder } from './requests.js'
import { describeResponses, nameExamples, responsesOf } from './responses.js'
import { routesOf, type SampleRoute } from './routes.js'
import { savedAnswersOf } from './saved-answers.js'
import { takingUnlabelledJson } from './unlabelled-json.js'

/** An API that is known only by its samples. */
export interface SampledApi {
  format: string
  info: {
    title?: string | undefined
    description?: string | undefined
    version?: string | undefined
  }
  basePaths: string[]
  exchanges: Exchange[]
  /** Whether each response is to be given back for its own request. */
  savesAnswers: boolean
  notes: string[]
}

const schemeName = (credential: Credential): string =>
  credential.type === 'http' ? credential.scheme : `${credential.in} ${credential.name}`

function securityOf({ exchanges }: SampleRoute): Values[] | undefined {
  const credentials = exchanges.flatMap(({ request }) => request.credential ?? [])
  const ways: Values[] = [...new Set(credentials.map(schemeName))].map((name) => ({ [name]: [] }))
  return ways.length > 0 ? ways : undefined
}

function docsOf({ exchanges }: SampleRoute): Values {
  const docs = exchanges.flatMap((exchange) => exchange.docs ?? [])
  return {
    operationId: docs[0]?.name,
    summary: docs[0]?.name,
    description: docs.find(({ description }) => description)?.description,
    tags: [...new Set(docs.flatMap(({ tag }) => tag ?? []))],
  }
}

const hasSuccess = ({ exchanges }: SampleRoute): boolean =>
  exchanges.filter(isAnswered).some(isSuccess)

/** The `paths` of an OpenAPI document. The named schemas go into `models`. */
function describePaths(
  routes: SampleRoute[],
  models: Map<string, JsonSchema>,
  savesAnswers: boolean,
) {
  const answers = new Inference(models)
  const requests = new Inference(models, { isLenient: true, isPlaceholder, suffix: 'Input' })
  const parts = routes.map((route) => {
    const names = nameExamples(responsesOf(route))
    const responses = describeResponses(route, names, answers)
    return { route, names, responses, requestBody: describeRequestBody(route, requests) }
  })
  const successes = new Map(parts.map(({ route, responses }) => [route, responses.success]))
  const guesses = guessAnswers(routes, successes, answers)

  const paths = new Map<string, { additionalOperations: Values }>()
  for (const { route, names, responses, requestBody } of parts) {
    const guess = hasSuccess(route) ? undefined : (guesses.get(route) as PendingSchema)
    const guessed = guess && { 200: { content: guessedContent(route, guess()) } }
    const saved = savesAnswers ? savedAnswersOf(route, names) : []
    // This part of a path item takes any method.
    const item = cached(paths, route.path, () => ({ additionalOperations: {} as Values }))
    item.additionalOperations[route.method] = {
      ...docsOf(route),
      parameters: describeParameters(route),
      requestBody: requestBody(),
      responses: { ...responses.byStatus(), ...guessed },
      security: securityOf(route),
      'x-mockdash': saved.length > 0 ? { saved } : undefined,
    }
  }
  return Object.fromEntries(paths)
}

/** Writes samples down as an OpenAPI document, and imports that. */
export function describeExchanges(
  { format, info, basePaths, exchanges, savesAnswers, notes }: SampledApi,
  document: SourceDocument,
  context: ImportContext,
): Description {
  const routes = routesOf(exchanges)
  const models = new Map<string, JsonSchema>()
  const paths = describePaths(routes, models, savesAnswers)
  const credentials = exchanges.flatMap(({ request }) => request.credential ?? [])
  const value = {
    openapi: '3.2.0',
    info,
    servers: basePaths.map((url) => ({ url })),
    paths,
    components: {
      schemas: Object.fromEntries(models),
      securitySchemes: Object.fromEntries(credentials.map((it) => [schemeName(it), it])),
    },
  }
  const unanswered = routes.filter((route) => !hasSuccess(route)).length
  const guessNote = `${unanswered} of ${routes.length} endpoints have no sample of a success, so theirs is a guess`
  const description = importWritten(value, document, context)
  return {
    ...description,
    definitions: takingUnlabelledJson(description.definitions, routes),
    format,
    notes: unanswered > 0 ? [...notes, guessNote] : notes,
  }
}
