// A rewritten text as it is kept on disk: a checksum, a head, a table and the text, each on a line of its own.
import { createHash } from 'node:crypto';
import type { Table } from './table';

export interface Head {
  /** The name by which the text reaches its cells. */
  name: string;
  cells: number;
  /** The name that a `sourceURL` comment gives the script. */
  sourceUrl?: string | undefined;
}

export interface Rewritten {
  head: Head;
  table: Table;
  text: string;
}

const CHECKSUM_LENGTH = 40;

export function encodeEntry({ head, table, text }: Rewritten): Buffer {
  const body = Buffer.from(`\n${JSON.stringify(head)}\n${JSON.stringify(table)}\n${text}`);
  return Buffer.concat([Buffer.from(checksum(body)), body]);
}

export function isWhole(entry: Buffer): boolean {
  return entry.toString('latin1', 0, CHECKSUM_LENGTH) === checksum(entry.subarray(CHECKSUM_LENGTH));
}

export function headOf(entry: Buffer): Head {
  return JSON.parse(entry.toString('utf8', lineStart(entry, 1), lineStart(entry, 2))) as Head;
}

export function tableOf(entry: Buffer): Table {
  return JSON.parse(entry.toString('utf8', lineStart(entry, 2), lineStart(entry, 3))) as Table;
}

export function textOf(entry: Buffer): string {
  return entry.toString('utf8', lineStart(entry, 3));
}

function lineStart(entry: Buffer, line: number): number {
  return line === 0 ? 0 : entry.indexOf('\n', lineStart(entry, line - 1)) + 1;
}

function checksum(body: Buffer): string {
  return createHash('sha1').update(body).digest('hex');
}
