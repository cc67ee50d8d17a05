import { usePage } from '@inertiajs/react'
import type { AnyEndpoint } from 'inertia-endpoints'
import type { FormErrors } from 'inertia-endpoints/client'

/** `<Form>` knows only the errors of its own visits. The page also has those of a submit before scripts ran. */
export function usePageErrors<Endpoint extends AnyEndpoint>(): FormErrors<Endpoint> {
  return usePage().props.errors
}
