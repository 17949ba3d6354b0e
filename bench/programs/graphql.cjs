const { buildSchema, graphql } = require('graphql');
const { orders, size } = require('./inputs.cjs');

const schema = buildSchema(`
  type Customer { name: String! email: String active: Boolean }
  type Item { sku: ID! quantity: Int price: Float }
  type Order { id: Int! customer: Customer note: String items: [Item!] }
  type Query { orders(first: Int): [Order] }`);
const source = `query Recent($first: Int) { orders(first: $first) { id note customer { ...who } items { sku quantity price } } }
  fragment who on Customer { name email active }`;
const rows = orders.map((order) => ({ ...order, customer: async () => order.customer }));
const rootValue = { orders: async ({ first }) => rows.slice(0, first) };

async function main() {
  let total = 0;
  for (let round = 0; round < size; round++) {
    total += (await graphql({ schema, source, rootValue, variableValues: { first: 20 } })).data.orders.length;
  }
  console.log(total);
}
main();
