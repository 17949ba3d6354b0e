// Parsers for commander's option values.
import { InvalidArgumentError, Option } from 'commander';
import { parseDuration, parsePercentage } from '../report/units';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function commaList(value: string): string[] {
  return value.split(',').map((item) => item.trim());
}

export function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError('Give a whole number, such as 20.');
  return Number(value);
}

export function percentage(value: string): number {
  const share = parsePercentage(value);
  if (share === undefined) throw new InvalidArgumentError('Give a percentage, such as 15%.');
  return share;
}

export function duration(value: string): number {
  const ms = parseDuration(value);
  if (ms === undefined) throw new InvalidArgumentError('Give a time of up to 24 days, such as 5s, 500ms or 2m.');
  return ms;
}

export function perOption(): Option {
  return new Option('--per <unit>', 'show the figures per HTTP request').choices(['request']);
}
