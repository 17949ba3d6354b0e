// Parsers for commander's option values.
import { InvalidArgumentError } from 'commander';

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

/** `15%` or `15`, as the share 0.15. */
export function percentage(value: string): number {
  if (!/^\d+(\.\d+)?%?$/.test(value)) throw new InvalidArgumentError('Give a percentage, such as 15%.');
  return Number.parseFloat(value) / 100;
}
