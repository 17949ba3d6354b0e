const stats = require('simple-statistics');
const { range, size } = require('./inputs.cjs');

const xs = range(200).map((at) => 50 + 20 * Math.sin(at * 1.7) + at / 9);
const ys = xs.map((x, at) => 3 * x + Math.cos(at));
const points = xs.map((x, at) => [x, ys[at]]);
const few = xs.slice(0, 40);
let total = 0;
for (let round = 0; round < size; round++) {
  total += stats.standardDeviation(xs) + stats.sampleSkewness(xs) + stats.sampleCorrelation(xs, ys);
  total += stats.rSquared(points, stats.linearRegressionLine(stats.linearRegression(points)));
  total += stats.medianAbsoluteDeviation(ys) + stats.ckmeans(few, 3).length + stats.kernelDensityEstimation(xs)(55);
}
console.log(total);
