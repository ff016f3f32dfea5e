// The to-one relations that several contracts share. Each is batched, so a level of any size costs one statement.

export const product = {
  contractName: 'getProductDetail',
  params: { productId: '{{ parent.productId }}' },
  batch: { param: 'productId', as: 'productIds' },
} as const

export const customer = {
  contractName: 'getCustomer',
  params: { customerId: '{{ parent.customerId }}' },
  batch: { param: 'customerId', as: 'customerIds' },
} as const
