export * from '@rql/http'
