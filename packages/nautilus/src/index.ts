export { ErrorCode } from './errors.js'
export { validateSchema } from './schema/schema.js'
