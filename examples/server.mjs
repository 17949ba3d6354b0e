// A server that builds 400 rows for each request, and sends three of them.
import { createServer } from 'node:http';
import process from 'node:process';

function loadRows(count) {
  const rows = new Array(count);
  for (let id = 0; id < count; id++) {
    rows[id] = { id, price: id * 2, stock: id % 7, tag: 'item' };
  }
  return rows;
}

createServer((request, response) => {
  const rows = loadRows(400);
  response.end(JSON.stringify(rows.slice(0, 3)));
}).listen(process.env.PORT ?? 3000, '127.0.0.1');
