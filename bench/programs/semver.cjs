const semver = require('semver');
const { range, size } = require('./inputs.cjs');

const versions = range(30).map((at) => `${at % 4}.${(at * 7) % 11}.${at}${at % 5 === 0 ? '-beta.2' : ''}`);
let total = 0;
for (let round = 0; round < size; round++) {
  const wanted = `^${round % 4}.${round % 9}.${round} || >=2.${round % 7} <3`;
  total += versions.filter((version) => semver.satisfies(version, wanted)).length;
  total += semver.rsort([...versions]).length + semver.inc(versions[round % 30], 'minor').length;
}
console.log(total);
