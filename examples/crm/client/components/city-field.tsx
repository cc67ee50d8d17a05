import { useHttp } from '@inertiajs/react'
import type { FormInput, JsonResult } from 'inertia-endpoints/client'
import { type ReactNode, useId } from 'react'
import type { suggestCities } from '../../server/organisations/endpoints.js'
import { route } from '../../shared/routes.js'
import { Field } from './field.js'

interface CityFieldProps {
  error: string | undefined
  initial: string | null | undefined
}

/** Suggests the cities that are in use already. That is a JSON request, not a visit: the page stays as it is. */
export function CityField({ error, initial }: CityFieldProps): ReactNode {
  const listId = useId()
  const lookup = useHttp<FormInput<typeof suggestCities>, JsonResult<typeof suggestCities>>({ start: '' })

  function suggest(start: string): void {
    lookup.cancel()
    lookup.setData('start', start)
    // Without suggestions the field still works, so a cancelled or failed request needs no message.
    lookup.submit(route('GET /cities')).catch(() => {})
  }

  return (
    <Field label="City" error={error}>
      {(control) => (
        <>
          <input
            {...control}
            name="city"
            list={listId}
            autoComplete="off"
            defaultValue={initial ?? ''}
            onChange={(event) => suggest(event.target.value)}
          />
          <datalist id={listId}>
            {lookup.response?.cities.map((city) => (
              <option key={city} value={city} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  )
}
