import type { Language } from './language.js'
import { DECIMAL, toDecimal } from './notation.js'

// Each reader gives the number that its input plainly stands for. Anything else comes back unchanged, for the
// schema to refuse.

/** Most numbers are like `42` or `4.50`, which mean the same in every language. */
const COMMON = /^-?\d{1,15}(?:\.\d\d?)?$/
// The time that BigInt() takes grows faster than the number of digits.
const BIGINT = /^[+-]?\d{1,4096}$/

/** `isInteger` says that the schema takes only whole numbers, so that `1.000` is not read as 1. */
export function readNumber(value: unknown, { notation }: Language, isInteger = false): unknown {
  if (typeof value === 'number') {
    // JSON.parse has rounded such a number already. As text, it is refused like the same digits from a form.
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && isUnsafeInteger(String(value)) ? String(value) : value
  }
  if (typeof value !== 'string') return value
  if (COMMON.test(value)) return Number(value)
  const text = toDecimal(value.trim(), notation, isInteger)
  if (text === undefined) return value
  const number = Number(text)
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number
  return Number.isFinite(number) && !isUnsafeInteger(text) ? number : value
}

export function readBigInt(value: unknown, { notation }: Language): unknown {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value
  const text = typeof value === 'string' ? toDecimal(value.trim(), notation, true) : undefined
  return text !== undefined && BIGINT.test(text) ? BigInt(text) : value
}

/**
 * Whether text is a number beyond 2^53, which may be rounded. One with an exponent that loses no digit, like `6.02e23`,
 * does not count.
 */
export function isUnsafeInteger(text: string): boolean {
  const number = Number(text)
  if (!DECIMAL.test(text) || Math.abs(number) <= Number.MAX_SAFE_INTEGER) return false
  return !/e/i.test(text) || (Number.isFinite(number) && digitsOf(text) !== digitsOf(number.toExponential()))
}

/** The significant digits of a decimal number. */
function digitsOf(text: string): string | undefined {
  return /[1-9](?:\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0]
}
