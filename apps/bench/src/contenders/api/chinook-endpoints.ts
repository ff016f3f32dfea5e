import type { Row, Sql } from 'postgres'
import { byParent, type Endpoints } from './endpoints.js'

function albumOf(row: Row): object | null {
  return row.title === null ? null : { title: row.title, artist: { name: row.artist } }
}

export function chinookEndpoints(sql: Sql): Endpoints {
  return {
    async point(id) {
      const [track] = await sql`
        select t.name, t.unit_price, al.title, ar.name as artist
        from chinook.track t left join chinook.album al using (album_id) left join chinook.artist ar using (artist_id)
        where t.track_id = ${Number(id)}`
      return track ? { name: track.name, unitPrice: track.unit_price, album: albumOf(track) } : null
    },

    async list(take) {
      const albums = await sql`
        select al.album_id as id, al.title, ar.name as artist
        from chinook.album al left join chinook.artist ar using (artist_id)
        order by al.album_id limit ${Number(take)}`
      const rows = await sql`
        select t.album_id as parent, t.name, t.milliseconds, g.name as genre
        from chinook.track t left join chinook.genre g using (genre_id)
        where t.album_id = any(${albums.map(album => album.id)}) order by t.track_id`
      const tracks = byParent(rows, row => ({
        name: row.name,
        milliseconds: row.milliseconds,
        genre: row.genre === null ? null : { name: row.genre },
      }))
      return albums.map(album => ({
        title: album.title,
        artist: { name: album.artist },
        tracks: tracks.get(album.id) ?? [],
      }))
    },

    async deep(id) {
      const [[customer], invoices] = await Promise.all([
        sql`select first_name, last_name from chinook.customer where customer_id = ${Number(id)}`,
        sql`select invoice_id as id, total from chinook.invoice where customer_id = ${Number(id)} order by invoice_id`,
      ])
      if (!customer) return null
      const rows = await sql`
        select l.invoice_id as parent, l.quantity, l.unit_price, t.name, al.title, ar.name as artist
        from chinook.invoice_line l left join chinook.track t using (track_id)
          left join chinook.album al using (album_id) left join chinook.artist ar using (artist_id)
        where l.invoice_id = any(${invoices.map(invoice => invoice.id)}) order by l.invoice_line_id`
      const lines = byParent(rows, row => ({
        quantity: row.quantity,
        unitPrice: row.unit_price,
        track: { name: row.name, album: albumOf(row) },
      }))
      return {
        firstName: customer.first_name,
        lastName: customer.last_name,
        invoices: invoices.map(invoice => ({
          total: invoice.total,
          invoiceLines: lines.get(invoice.id) ?? [],
        })),
      }
    },
  }
}
