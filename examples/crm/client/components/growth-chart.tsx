import type { PageProps } from 'inertia-endpoints/client'
import type { ReactNode } from 'react'
import type { showDashboard } from '../../server/dashboard/endpoints.js'
import { count, formatMonth } from '../format.js'

/** A bar chart that a screen reader reads as a list. */
export function GrowthChart({ growth = [] }: Pick<PageProps<typeof showDashboard>, 'growth'>): ReactNode {
  const highest = Math.max(1, ...growth.map((each) => each.count))
  return (
    <ol className="chart" aria-label="New contacts by month">
      {growth.map(({ month, count: added }) => (
        <li key={month}>
          <span className="visually-hidden">{`${formatMonth(month)}: ${count(added, 'contact')}`}</span>
          <span aria-hidden>{added}</span>
          <span className="bar" style={{ height: `${(added / highest) * 9}rem` }} />
          <span className="muted" aria-hidden>
            {formatMonth(month).slice(0, 3)}
          </span>
        </li>
      ))}
    </ol>
  )
}
