const { optimize } = require('svgo');
const { range, size } = require('./inputs.cjs');

const shapes = range(60).map(
  (at) => `<g id="g${at}" transform="translate(${at}.50 2) scale(1.0)" style="fill:rgb(${at},0,0);stroke:none">
    <path d="M ${at}.000 10 L 20.123456 ${at} C 1 2 3 4 ${at} 6.5 Z" stroke-width="1.000px"/>
    <rect x="${at}" y="0" width="10" height="20" fill="#ff0000"/></g>`,
);
const picture = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${shapes.join('\n')}</svg>`;
let total = 0;
for (let round = 0; round < size; round++) total += optimize(picture).data.length;
console.log(total);
