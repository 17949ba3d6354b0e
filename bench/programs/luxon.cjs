const { DateTime, Interval } = require('luxon');
const { size } = require('./inputs.cjs');

const start = DateTime.fromISO('2020-01-15T08:30:00', { zone: 'utc', locale: 'en-US' });
let total = 0;
for (let round = 0; round < size; round++) {
  const later = start.plus({ days: round % 900, hours: round % 24 });
  const parsed = DateTime.fromISO(later.toISO(), { zone: 'utc', locale: 'en-US' });
  total += parsed.startOf('month').toFormat('yyyy-MM-dd HH:mm').length;
  total += parsed.diff(start, ['months', 'days']).months + Interval.fromDateTimes(start, later).length('days');
}
console.log(total);
