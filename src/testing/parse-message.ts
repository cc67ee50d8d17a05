import { runValidate } from '../endpoint/run-validate.js'
import type { AnyEndpoint, ContextOf, ErrorKeyOf } from '../endpoint/types.js'
import { listEndpoints, planRoutes } from '../fastify/plan-routes.js'
import { translateErrors } from '../language/language.js'
import type { Decoder } from '../message/decoder.js'
import { addErrors, type FieldErrors, hasErrors } from '../message/errors.js'
import { toSentKeys } from '../message/sent-indexes.js'
import { parseJson } from '../message/parse/json.js'
import { DEFAULT_LIMITS } from '../message/limits.js'
import { createTreeBuilder } from '../message/parse/tree-builder.js'
import { NO_FILE, type Tree } from '../message/parse/tree.js'
import { createReading, type Reading } from '../message/reading.js'
import type { Verdict } from '../message/validate/validator.js'
import { toErrorsProp } from '../page/pending.js'
import { checkData, type Data, hasFiles, isFieldList, toFields, toJson } from './encode.js'
import { languageFrom, type LanguageOptions } from './language.js'
import { usageError } from './usage-error.js'

export interface ParseOptions<Context, AllErrors extends boolean> extends LanguageOptions {
  /** With a context, the endpoint's `validate` runs too. */
  context?: Context
  /** Gives every message of a field, instead of the first. */
  allErrors?: AllErrors
}

/** The message, or else the errors by dotted path. */
export type Parsed<Message, Key extends string, Value> =
  | { message: Message; errors?: undefined }
  | { message?: undefined; errors: { [Name in Key]?: Value } }

type MessageIn<Target> = Target extends {
  execute: (input: { message: infer Message }, context: never) => unknown
}
  ? Message
  : never

/**
 * Decodes and checks a form's data as a mounted endpoint does. Path parameters go in with the other fields.
 * @example
 * const { message, errors } = await parseMessage(updateContact, { id: '7', email: 'ada@example.com' })
 */
export function parseMessage<Target extends AnyEndpoint, AllErrors extends boolean = false>(
  endpoint: Target,
  input: Data,
  options?: ParseOptions<ContextOf<Target>, AllErrors>,
): Promise<
  Parsed<MessageIn<Target>, ErrorKeyOf<Target['schema']>, AllErrors extends true ? string[] : string>
>
export async function parseMessage(
  endpoint: AnyEndpoint,
  input: Data,
  options: ParseOptions<unknown, boolean> = {},
): Promise<{ message?: unknown; errors?: unknown }> {
  if (typeof endpoint?.execute !== 'function')
    throw usageError('parseMessage() needs an endpoint, as defineEndpoint() returns it.')
  const [route] = planRoutes(listEndpoints(endpoint), DEFAULT_LIMITS, false)
  const { decoder, validator } = route?.own ?? {}
  const language = languageFrom(options)
  const reading = createReading(true, language, DEFAULT_LIMITS)
  // With `extract`, the input stands for what that returns.
  const value = endpoint.extract ? input : decode(input, decoder, reading)
  const verdict: Verdict = validator
    ? await validator(value, { reading, coerceFor: decoder?.coerceFor })
    : { valid: true, message: value }
  const message = verdict.valid ? verdict.message : verdict.passed
  const errors: FieldErrors = verdict.valid ? {} : verdict.errors
  if ('context' in options) addErrors(errors, await runValidate(endpoint, message, options.context))
  if (verdict.valid && !hasErrors(errors)) return { message }
  const shown = translateErrors(toSentKeys(errors, value), language)
  return { errors: toErrorsProp({ '': shown }, options.allErrors ?? false) }
}

function decode(data: Data, decoder: Decoder | undefined, reading: Reading): unknown {
  checkData(data)
  // Without a schema the message is the path parameters, as strings.
  if (!decoder) return Object.fromEntries(toFields(data, true))
  return decoder.decode({ params: {}, query: '', body: toTree(data, decoder.declared) }, reading)
}

/** The data as it reaches the decoder, having been through the encoding that the client would choose. */
function toTree(data: Data, declared: ReadonlySet<string>): Tree {
  if (!isFieldList(data) && !hasFiles(data)) return parseJson(toJson(data), DEFAULT_LIMITS)
  const builder = createTreeBuilder(DEFAULT_LIMITS, declared)
  for (const [name, value] of toFields(data))
    builder.add(name, value instanceof Blob ? toUpload(value) : value)
  return builder.finish()
}

function toUpload(blob: Blob): File | typeof NO_FILE {
  if (!(blob instanceof File)) return new File([blob], 'blob', { type: blob.type })
  return blob.name === '' && blob.size === 0 ? NO_FILE : blob
}
