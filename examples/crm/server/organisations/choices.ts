import { once, type Prop } from 'inertia-endpoints'
import type { OrganisationChoice, Organisations } from './organisations.js'

/** The name under which the browser keeps the list. A redirect names it in `refresh` after a change. */
export const CHOICES_KEY = 'organisationChoices'

/** The options of every organisation menu. They are sent once, and kept across pages for five minutes. */
export function organisationChoices(
  organisations: Organisations,
  { fresh = false }: { fresh?: boolean } = {},
): Prop<OrganisationChoice[], false> {
  return once(() => organisations.choices(), { key: CHOICES_KEY, expiresIn: 300, fresh })
}
