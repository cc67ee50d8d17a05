export type { FormErrors, FormInput } from './form.js'
export type { JsonResult, PageProps, SharedProps } from './props.js'
export type { RouteFunction } from './route-types.js'
export { createRoutes } from './routes.js'
