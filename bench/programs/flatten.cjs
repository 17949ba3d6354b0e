const { circle, point, Polygon, segment, vector } = require('@flatten-js/core');
const { range, size } = require('./inputs.cjs');

const corner = (at) => point(at % 2 ? 40.5 : 100.5, 0).rotate((at * Math.PI) / 6);
const star = new Polygon(range(12).map(corner));
const pond = circle(point(20.5, 10.5), 45.5);
let total = 0;
for (let round = 0; round < size; round++) {
  const from = point(120 * Math.cos(round), 120 * Math.sin(round));
  const sight = segment(from, from.translate(vector(from, pond.center).rotate(0.2).multiply(1.5)));
  total += star.intersect(sight).length + sight.intersect(pond).length + from.distanceTo(star)[0];
  if (star.contains(sight.middle())) total += sight.length;
}
console.log(total);
