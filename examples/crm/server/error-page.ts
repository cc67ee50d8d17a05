import { render, type RenderResponse } from 'inertia-endpoints'

/** It tells the status and nothing else. The details are in the log. */
export function errorPage(status: number): RenderResponse<'error', { status: number }> {
  return render('error', { status }, { status })
}
