import { randomUUID } from 'node:crypto'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { USER_CHANNEL, type UserMessage } from '../fastify/language.js'
import { ENGLISH, type Language, type Translator } from '../language/language.js'
import { type Catalogues, createLocales } from '../language/locales.js'
import { toTag } from '../language/tags.js'
import { findZone } from '../language/zones.js'
import * as shipped from '../locales/index.js'
import { usageError } from './usage-error.js'

/** The user that a test stands for. */
export interface UserOptions {
  /** A language tag such as `de`, in place of what the plugin's `locale` gives. */
  locale?: string | undefined
  /** An IANA zone such as `Europe/Berlin`, in place of what the plugin's `timeZone` gives. */
  timeZone?: string | undefined
}

/** For `parseMessage`, which has no app to take the plugin's options from. */
export interface LanguageOptions extends UserOptions {
  /** As in the plugin. Default: the translations in `inertia-endpoints/locales`. */
  locales?: Catalogues | undefined
  /** As in the plugin. */
  translate?: Translator['translate'] | undefined
}

/** Tells one client's request from those of others that run at the same time. The plugin never reads it. */
const REQUEST_ID = 'x-inertia-test-request'

export function languageFrom(options: LanguageOptions): Language {
  const { locales, translate } = options
  const { locale, timeZone } = checkUser(options)
  if ((locale ?? timeZone ?? locales ?? translate) === undefined) return ENGLISH
  // English is left out, because as a catalogue it would win over zod's global locale.
  const { en: _builtIn, ...translations } = shipped
  const catalogues = createLocales(locales ?? translations)
  return {
    ...(catalogues.named(locale) ?? catalogues.accepted(undefined)),
    zone: () => findZone(timeZone),
    translator: translate && { translate, worded: new Set() },
  }
}

/** Throws for an invalid tag or zone. The plugin would fall back to its default, which in a test would hide a typo. */
export function checkUser({ locale, timeZone }: UserOptions): UserOptions {
  if (locale !== undefined && !toTag(locale)) throw wrongOption('locale', 'a language tag such as de', locale)
  if (timeZone !== undefined && !findZone(timeZone))
    throw wrongOption('timeZone', 'an IANA zone such as Europe/Berlin', timeZone)
  return { locale, timeZone }
}

/** Until `stop` is called, the request that carries these headers has the user's language and zone. */
export function actAs(user: UserOptions): { headers: Record<string, string | undefined>; stop: () => void } {
  if ((user.locale ?? user.timeZone) === undefined) return { headers: {}, stop() {} }
  const id = randomUUID()
  const answer = (message: unknown): void => {
    const question = message as UserMessage
    if (question.request.headers[REQUEST_ID] === id) Object.assign(question, user)
  }
  subscribe(USER_CHANNEL, answer)
  return {
    headers: { [REQUEST_ID]: id, 'accept-language': user.locale },
    stop: () => void unsubscribe(USER_CHANNEL, answer),
  }
}

function wrongOption(option: string, expected: string, value: unknown): Error {
  return usageError(`The option ${option} must be ${expected}, not ${JSON.stringify(value)}.`)
}
