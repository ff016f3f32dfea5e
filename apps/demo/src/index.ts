export { installShop, SHOP_SCHEMA } from './data/install.js'
