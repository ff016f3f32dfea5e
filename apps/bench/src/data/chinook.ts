import { type Dataset, type Relation, scatter } from './dataset.js'

function toOne(table: string, columns: Relation['columns'], relations: Relation['relations'] = {}): Relation {
  const key = `${table}_id`
  return { kind: 'one', on: [key, key], table, key: [key], columns, relations }
}

const artist = toOne('artist', { name: 'String' })
const album = toOne('album', { title: 'String' }, { artist })

export const CHINOOK: Dataset = {
  name: 'chinook',
  schema: 'chinook',
  oneRow: 'select * from chinook.track where track_id = $1',
  allRows: 'select * from chinook.track',
  keys: scatter(1000, 3503),
  owners: { customer: 'customer_id', invoice: 'customer_id' },
  api: {
    point: {
      contract: 'getTrack',
      arguments: scatter(250, 3503),
      table: 'track',
      key: ['track_id'],
      columns: { name: 'String', unit_price: 'String' },
      relations: { album },
    },
    list: {
      contract: 'listAlbums',
      arguments: scatter(21, 21).map(number => 39 + number),
      table: 'album',
      key: ['album_id'],
      columns: { title: 'String' },
      relations: {
        artist,
        tracks: {
          kind: 'many',
          on: ['album_id', 'album_id'],
          table: 'track',
          key: ['track_id'],
          columns: { name: 'String', milliseconds: 'Int' },
          relations: { genre: toOne('genre', { name: 'String' }) },
        },
      },
    },
    deep: {
      contract: 'getCustomer',
      arguments: scatter(59, 59),
      table: 'customer',
      key: ['customer_id'],
      columns: { first_name: 'String', last_name: 'String' },
      relations: {
        invoices: {
          kind: 'many',
          on: ['customer_id', 'customer_id'],
          table: 'invoice',
          key: ['invoice_id'],
          columns: { total: 'String' },
          relations: {
            invoiceLines: {
              kind: 'many',
              on: ['invoice_id', 'invoice_id'],
              table: 'invoice_line',
              key: ['invoice_line_id'],
              columns: { quantity: 'Int', unit_price: 'String' },
              relations: { track: toOne('track', { name: 'String' }, { album }) },
            },
          },
        },
      },
    },
  },
}
