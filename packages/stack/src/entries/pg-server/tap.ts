export * from '@rql/pg-server/tap'
