const { batch, buffer, collect, filter, flatten, map, pipeline, transform } = require('streaming-iterables');
const { range, size } = require('./inputs.cjs');

const ids = range(100);

async function main() {
  let total = 0;
  for (let round = 0; round < size; round++) {
    const rows = await pipeline(
      () => ids,
      map(async (id) => ({ id, round })),
      filter((row) => row.id % 5 > 0),
      transform(4, async (row) => row.id + row.round),
      batch(8),
      buffer(2),
      flatten,
      collect,
    );
    total += rows.length;
  }
  console.log(total);
}
main();
