import type { ExplorerExample } from '@rql/http/explorer'

export const FIRST_EXAMPLE: ExplorerExample = {
  title: 'A product and its manufacturer',
  payload: {
    product: {
      contract: 'getProductDetail',
      params: { productId: 'prod_123' },
      select: { id: true, name: true, manufacturer: { select: { id: true, name: true } } },
    },
  },
}

export const EXAMPLES: readonly ExplorerExample[] = [
  FIRST_EXAMPLE,
  {
    title: '50 products and their manufacturers, in two statements',
    payload: {
      products: {
        contract: 'listProducts',
        params: { category: 'audio', take: 50 },
        select: { name: true, price: true, manufacturer: { select: { name: true } } },
      },
    },
  },
  {
    title: "A customer's last three orders, with their lines",
    payload: {
      customer: {
        contract: 'getCustomer',
        params: { customerId: 'cus_42' },
        select: {
          name: true,
          orders: {
            params: { take: 3 },
            select: {
              status: true,
              placedAt: true,
              lines: { select: { quantity: true, unitPrice: true, product: { select: { name: true } } } },
            },
          },
        },
      },
    },
  },
  {
    title: "One query reads another's result",
    payload: {
      product: {
        contract: 'getProductDetail',
        params: { productId: 'prod_123' },
        select: { name: true, category: true },
      },
      similar: {
        contract: 'listProducts',
        params: { category: '{{ data.product.category }}', search: '{{ data.product.name }}', take: 5 },
        select: { name: true, price: true },
      },
    },
  },
  {
    title: 'Place an order, then read it back',
    payload: {
      placed: {
        contract: 'placeOrder',
        params: { customerId: 'cus_42', lines: [{ productId: 'prod_123', quantity: 2 }] },
        select: { id: true, status: true },
      },
      lines: {
        contract: 'listOrderLines',
        params: { orderId: '{{ data.placed.id }}' },
        select: { quantity: true, unitPrice: true, product: { select: { name: true } } },
      },
    },
  },
  {
    title: 'A generated contract, with its SQL under Plan',
    payload: {
      complaints: {
        contract: 'listReviews',
        params: { where: { rating: { lte: 2 } }, orderBy: { createdAt: 'desc' }, take: 5 },
        select: { rating: true, body: true, product: { select: { name: true } } },
      },
    },
  },
]
