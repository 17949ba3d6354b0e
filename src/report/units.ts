const COUNT_UNITS = ['', 'k', 'M', 'G', 'T'];
const BYTE_UNITS = [' B', ' kB', ' MB', ' GB', ' TB'];

/** `999`, `1.2k`, `250k`, `13M`: at most four characters. */
export function formatCount(count: number): string {
  return scale(count, COUNT_UNITS);
}

/** `56 B`, `1.2 kB`, `152 MB`, in powers of 1,000. */
export function formatBytes(bytes: number): string {
  return scale(bytes, BYTE_UNITS);
}

/** `41%`, or `<1%` for a part that would round to nothing. */
export function formatShare(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return percent > 0 && percent < 0.5 ? '<1%' : `${Math.round(percent)}%`;
}

/** `250,000`, the same in every locale. */
export function formatWhole(value: number): string {
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `formatWhole`, but a small figure for one request keeps its fraction: `2.5`, `0.033`. */
export function formatAmount(value: number): string {
  return value < 10 ? withFraction(value) : formatWhole(value);
}

/** `+12 MB`, `-3 kB`. */
export function formatChange(bytes: number): string {
  return `${bytes < 0 ? '-' : '+'}${formatBytes(Math.abs(bytes))}`;
}

/** `+20%`, `-3.5%`, or `new` for a rise from nothing. */
export function formatRise(before: number, after: number): string {
  if (before === 0) return after === 0 ? '+0%' : 'new';
  const percent = 100 * (after / before - 1);
  return `${percent < 0 ? '-' : '+'}${Number(Math.abs(percent).toFixed(Math.abs(percent) < 20 ? 1 : 0))}%`;
}

function withFraction(value: number): string {
  return value > 0 && value < 0.001 ? '<0.001' : String(Number(value.toPrecision(2)));
}

function scale(value: number, units: string[]): string {
  if (value < 9.95) return `${withFraction(value)}${units[0]}`;
  let step = 0;
  while (Math.round(value) >= 1000 && step < units.length - 1) {
    value /= 1000;
    step++;
  }
  return `${Number(value.toFixed(step > 0 && value < 9.95 ? 1 : 0))}${units[step]}`;
}

/** `15%` or `15`, as the share 0.15. */
export function parsePercentage(text: string): number | undefined {
  return /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) / 100 : undefined;
}

const MS_IN: Record<string, number> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
/** No timer of Node's can be longer. */
const LONGEST_MS = 2 ** 31 - 1;

/** `5s`, `500ms`, `2m` or `1h`, in milliseconds. A plain number is seconds. */
export function parseDuration(text: string): number | undefined {
  const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?) ?(ms|s|m|min|h)?$/.exec(text) ?? [];
  const ms = Math.round(Number(amount) * (MS_IN[unit] ?? NaN));
  return ms <= LONGEST_MS ? ms : undefined;
}
