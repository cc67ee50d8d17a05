import { toAsciiDigits } from './digits.js'

/** How a language writes numbers: `1234.5`, `1.234,5` or `1 234,5`, or the Swiss `1'234.5`. */
export type Notation = 'point' | 'comma' | 'apostrophe'

/** A number as JavaScript and a number input write it. */
export const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
/** `1.234` or `1,234`: a thousand and more to some people, and a fraction to others. */
const ONE_SEPARATOR = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/
const WITH_COMMA = /^[+-]?(?:\d*|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*)(?:,\d*)?$/
const WITH_APOSTROPHES = /^[+-]?[1-9]\d{0,2}(?:'\d{3})+(?:\.\d*)?$/
/** Arabic script has a thousands separator and a decimal separator that mean nothing else. */
const WITH_ARABIC_SIGNS = /^[+-]?(?:\d*|[1-9]\d{0,2}(?:٬\d{3})+)(?:٫\d*)?$/
/** Longer than any number that is read: a bigint of 4,096 digits, with separators. */
const MAX_LENGTH = 6000

export function notationOf(tag: string): Notation {
  const sample = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).format(12_345.6)
  if (sample.endsWith(',6')) return 'comma'
  return /['’]/.test(sample) ? 'apostrophe' : 'point'
}

/** Typed text as a `DECIMAL`, or `undefined` unless it has exactly one reading. `1.234,5` gives `1234.5`. */
export function toDecimal(typed: string, notation: Notation, isInteger: boolean): string | undefined {
  const isDecimal = DECIMAL.test(typed)
  if (!isDecimal && typed.length > MAX_LENGTH) return undefined
  const text = isDecimal ? typed : toAsciiDigits(typed).trim()
  if (isAmbiguous(text, notation, isInteger)) return undefined
  if (isDecimal || DECIMAL.test(text)) return text
  const plain = withoutSeparators(text, notation)
  return DECIMAL.test(plain) ? plain : undefined
}

/** Whether the one separator in ASCII text such as `1.234` could mark either thousands or decimals. */
export function isAmbiguous(text: string, notation: Notation, isInteger: boolean): boolean {
  // Whoever types 1.000 or 1,000 for a whole number hardly means 1, whatever the language of the page.
  if (isInteger) return ONE_SEPARATOR.test(text)
  return notation === 'comma' && text.includes('.') && ONE_SEPARATOR.test(text)
}

function withoutSeparators(text: string, notation: Notation): string {
  if (notation === 'comma' && WITH_COMMA.test(text)) return text.replace(/[. ']/g, '').replace(',', '.')
  if (notation === 'apostrophe' && WITH_APOSTROPHES.test(text)) return text.replaceAll("'", '')
  return WITH_ARABIC_SIGNS.test(text) ? text.replaceAll('٬', '').replace('٫', '.') : text
}
