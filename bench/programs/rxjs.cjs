const { bufferCount, filter, from, groupBy, map, mergeMap, of, reduce, switchMap, toArray } = require('rxjs');
const { orders, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) {
  from(orders)
    .pipe(
      filter((order) => order.customer.active),
      mergeMap((order) => from(order.items).pipe(map((item) => ({ ...item, order: order.id })))),
      switchMap((item) => of(item)),
      groupBy((item) => item.quantity),
      mergeMap((group) => group.pipe(reduce((sum, item) => sum + item.price, 0))),
      bufferCount(2),
      toArray(),
    )
    .subscribe((sums) => (total += sums.length));
}
console.log(total);
