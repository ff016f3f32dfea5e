export * from '@rql/xxsq'
