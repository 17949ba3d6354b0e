const { clampChroma, differenceCiede2000, formatHex, interpolate, oklch, samples, wcagContrast } = require('culori');
const { size } = require('./inputs.cjs');

const difference = differenceCiede2000();
let total = 0;
for (let round = 0; round < size; round++) {
  const base = oklch(`hsl(${round % 360} 60% 50%)`);
  const ramp = interpolate([{ ...base, l: 0.2 }, base, 'white'], 'oklch');
  for (const shade of samples(9).map(ramp)) {
    const shown = clampChroma(shade, 'oklch');
    total += wcagContrast(shown, base) + difference(shown, base) + formatHex(shown).length;
  }
}
console.log(total);
