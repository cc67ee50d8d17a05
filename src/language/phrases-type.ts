import { zoneThatSkips } from './dates.js'
import { toAsciiDigits } from './digits.js'
import type { Language, Phrase } from './language.js'
import { isAmbiguous, toDecimal } from './notation.js'
import { isUnsafeInteger } from './numbers.js'

const FILE_NAME = /\.[a-z\d]{1,10}$/i
/** `1,000`, `1.000.000` or `1 000`. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:[., ']\d{3})+$/
/** Longer text is not examined as a mistyped number. */
const MAX_NUMBER_LENGTH = 100

/** The text for a value of the wrong kind. Where coercion refused typed text for a reason, it gives the reason. */
export function typePhrase(expected: string, input: unknown, language: Language, isInteger: boolean): Phrase {
  switch (expected) {
    case 'string':
      return ['text']
    case 'number':
      return numberPhrase(input, language, isInteger)
    case 'int':
    case 'bigint':
      return wholeNumberPhrase(typedText(input))
    case 'boolean':
      return ['yesOrNo']
    case 'date':
      return datePhrase(input, language)
    case 'file':
    case 'File':
      return typeof input === 'string' && FILE_NAME.test(input) ? ['fileNameOnly'] : ['file']
    case 'array':
    case 'set':
    case 'tuple':
      return ['list']
    case 'object':
    case 'record':
    case 'map':
      return ['group']
    case 'null':
    case 'undefined':
    case 'void':
    case 'never':
      return ['empty']
    default:
      return ['invalid']
  }
}

function typedText(input: unknown): string {
  return typeof input === 'string' && input.length <= MAX_NUMBER_LENGTH ? toAsciiDigits(input).trim() : ''
}

function numberPhrase(input: unknown, { notation }: Language, isInteger: boolean): Phrase {
  if (typeof input === 'string' && isUnsafeInteger(toDecimal(input.trim(), notation, isInteger) ?? ''))
    return ['numberRange', { min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER }]
  const text = typedText(input)
  if (isInteger) return wholeNumberPhrase(text)
  if (!isAmbiguous(text, notation, false)) return ['number']
  return ['ambiguousNumber', { whole: text.replace('.', ''), fraction: text.replace('.', ',') }]
}

function wholeNumberPhrase(text: string): Phrase {
  return GROUPED.test(text) ? ['digitsOnly'] : ['wholeNumber']
}

function datePhrase(input: unknown, language: Language): Phrase {
  const zone = zoneThatSkips(input, language)
  return zone === undefined ? ['date'] : ['skippedTime', { zone }]
}
