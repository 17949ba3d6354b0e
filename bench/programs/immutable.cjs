const { fromJS, Map, Range } = require('immutable');
const { orders, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) {
  let state = fromJS({ orders });
  for (let id = 0; id < orders.length; id++) state = state.setIn(['orders', id, 'customer', 'seen'], round);
  const items = state.get('orders').flatMap((order) => order.get('items'));
  const bySku = items.reduce((index, item) => index.set(item.get('sku'), item), Map());
  total += bySku.groupBy((item) => item.get('quantity')).size + items.sortBy((item) => item.get('sku')).toJS().length;
  total += Range(0, 100)
    .filter((number) => number % 3 === 0)
    .toSet().size;
}
console.log(total);
