import { defer, defineEndpoint, render } from 'inertia-endpoints'
import type { Services } from '../services.js'

export const showDashboard = defineEndpoint({
  meta: { method: 'GET', path: '/' },
  execute(_input, { contacts, reports }: Services) {
    return render('dashboard', {
      newest: () => contacts.newest(5),
      // Two groups, so that the figures do not wait for the chart.
      figures: defer(() => reports.figures()),
      growth: defer(() => reports.growth(), { group: 'chart', rescue: true }),
    })
  },
})
