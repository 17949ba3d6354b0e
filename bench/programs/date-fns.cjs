const { add } = require('date-fns/add');
const { format } = require('date-fns/format');
const { formatDistance } = require('date-fns/formatDistance');
const { intervalToDuration } = require('date-fns/intervalToDuration');
const { parse } = require('date-fns/parse');
const { size } = require('./inputs.cjs');

const start = new Date(2020, 0, 15, 8, 30);
let total = 0;
for (let round = 0; round < size; round++) {
  const later = add(start, { days: round % 900, hours: round % 24 });
  const end = parse(format(later, 'yyyy-MM-dd HH:mm'), 'yyyy-MM-dd HH:mm', start);
  total += formatDistance(end, start).length + (intervalToDuration({ start, end }).days ?? 0);
}
console.log(total);
