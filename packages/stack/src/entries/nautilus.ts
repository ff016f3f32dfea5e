export * from '@rql/nautilus'
