const { XMLBuilder, XMLParser } = require('fast-xml-parser');
const { orders, size } = require('./inputs.cjs');

const builder = new XMLBuilder({ format: true });
const parser = new XMLParser();
let total = 0;
for (let round = 0; round < size; round++)
  total += parser.parse(builder.build({ all: { order: orders } })).all.order.length;
console.log(total);
