import { $ZodCheckMimeType, type $ZodIssue, type $ZodRawIssue } from 'zod/v4/core'
import { isPlainObject } from '../utils/objects.js'
import { type Language, type Phrase, say, translateMessage } from './language.js'
import { formatPhrase } from './phrases-format.js'
import { typePhrase } from './phrases-type.js'

/** A longer list of choices or options helps nobody. */
const MAX_LISTED = 10
/** How much of what a request sent is quoted back. */
const QUOTED = /^.{0,40}/su
const UNTICKED = /^(?:0|false|off|no)?$/i

/**
 * The catalogue key and values that describe an issue. If all options of a union have the same message, it returns that
 * string.
 */
export function phraseFor(issue: $ZodRawIssue, language: Language, isInteger: boolean): Phrase | string {
  const { input } = issue
  if (input === undefined && issue.code !== 'custom') return ['required']
  switch (issue.code) {
    case 'invalid_type':
      return input === '' || input === null
        ? ['required']
        : typePhrase(issue.expected, input, language, isInteger)
    case 'invalid_format':
      return input === '' ? ['required'] : formatPhrase(issue)
    case 'too_small':
      return input === '' ? ['required'] : minimumPhrase(issue, issue.minimum)
    case 'too_big':
      return maximumPhrase(issue, issue.maximum)
    case 'not_multiple_of':
      return ['multipleOf', { step: issue.divisor }]
    case 'invalid_value':
      if (issue.inst instanceof $ZodCheckMimeType) return ['fileType', { types: issue.values.map(String) }]
      return issue['expected'] === 'stringbool' ? ['yesOrNo'] : valuePhrase(issue.values, input, language)
    case 'invalid_union':
      if (issue.discriminator && isPlainObject(input) && (input[issue.discriminator] ?? '') === '')
        return ['required']
      if (Array.isArray(issue.options)) return choicePhrase(issue.options, language)
      return issue.inclusive === false ? ['severalMatch'] : unionPhrase(issue.errors, language)
    case 'unrecognized_keys':
      return ['unknownFields', { names: issue.keys }]
    case 'invalid_key':
      return ['fieldName']
    default:
      return ['invalid']
  }
}

interface Bound {
  origin?: string
  inclusive?: boolean | undefined
  exact?: boolean | undefined
}

function minimumPhrase({ origin, inclusive, exact }: Bound, bound: number | bigint): Phrase {
  const min = Number(bound) + (inclusive === false ? 1 : 0)
  switch (origin) {
    case 'string':
      return exact ? ['exactLength', { length: min }] : ['minLength', { min }]
    case 'array':
    case 'set':
    case 'map':
      return exact ? ['exactItems', { length: min }] : ['minItems', { min }]
    case 'file':
      return exact ? ['exactSize', { size: min }] : ['minSize', { min }]
    case 'date':
      return ['minDate', { min: new Date(min) }]
    default:
      return [inclusive === false ? 'greaterThan' : 'minNumber', { min: bound }]
  }
}

function maximumPhrase({ origin, inclusive, exact }: Bound, bound: number | bigint): Phrase {
  const max = Number(bound) - (inclusive === false ? 1 : 0)
  switch (origin) {
    case 'string':
      return exact ? ['exactLength', { length: max }] : ['maxLength', { max }]
    case 'array':
    case 'set':
    case 'map':
      return exact ? ['exactItems', { length: max }] : ['maxItems', { max }]
    case 'file':
      return exact ? ['exactSize', { size: max }] : ['maxSize', { max }]
    case 'date':
      return ['maxDate', { max: new Date(max) }]
    default:
      return [inclusive === false ? 'lessThan' : 'maxNumber', { max: bound }]
  }
}

function valuePhrase(values: unknown[], input: unknown, language: Language): Phrase {
  if (values.length !== 1 || values[0] !== true) return choicePhrase(values, language)
  if (typeof input !== 'string' || UNTICKED.test(input.trim())) return ['accepted']
  return ['checkboxValue', { value: QUOTED.exec(input)?.[0] ?? '' }]
}

function choicePhrase(values: unknown[], language: Language): Phrase {
  if (values.length > MAX_LISTED) return ['oneOfMany']
  const named = values.filter((value) => (value ?? '') !== '').map(String)
  const [choice] = named
  if (choice === undefined) return ['empty']
  if (values.length === 1) return ['equals', { choice }]
  const choices = values.map((value) => ((value ?? '') === '' ? say(language, 'emptyChoice') : String(value)))
  return ['oneOf', { choices: [...new Set(choices)] }]
}

/** Joins what the options expect, provided that each refused the value as a whole. */
function unionPhrase(options: $ZodIssue[][], language: Language): Phrase | string {
  const messages = [...new Set(options.map(([first]) => (first?.path.length === 0 ? first.message : '')))]
  const [first] = messages
  if (!first || messages.includes('') || messages.length > MAX_LISTED) return ['invalid']
  if (messages.length === 1) return first
  return ['either', { messages: messages.map((message) => translateMessage(message, language)) }]
}
