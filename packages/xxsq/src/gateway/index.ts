export type { GatewayOptions } from './gateway.js'
export { startGateway } from './gateway.js'
