const chroma = require('chroma-js');
const { size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) {
  const base = chroma.hsl(round % 360, 0.6, 0.5);
  const shades = chroma
    .scale([base.darken(2), base, 'white'])
    .mode('lch')
    .colors(9);
  for (const shade of shades) total += chroma.contrast(shade, base) + chroma.deltaE(shade, base);
}
console.log(total);
