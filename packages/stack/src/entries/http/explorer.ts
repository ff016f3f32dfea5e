export * from '@rql/http/explorer'
