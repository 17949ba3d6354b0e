// Small, deterministic programs that each put one real library to work. `node PROGRAM SIZE` does SIZE rounds.
import { cpSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../scripts/other-nodes';
import { installOnce } from '../install';

export interface Workload {
  name: string;
  /** Pinned, and a build that is not minified: on a few long lines, any attribution is right. */
  library: string;
  style: string;
  /** The size that takes a plain run about a second. */
  size: number;
  /** The size that makes a few million objects, for runs that trace them. */
  tracedSize: number;
  /** Its lines were not looked at while the attribution was written. */
  heldOut?: boolean;
}

export const WORKLOADS: Workload[] = [
  { name: 'acorn', library: 'acorn@8.14.0', style: 'parser', size: 30, tracedSize: 10 },
  { name: 'marked', library: 'marked@12.0.2', style: 'regular expressions', size: 1000, tracedSize: 300 },
  { name: 'js-yaml', library: 'js-yaml@4.1.0', style: 'parser, string building', size: 1000, tracedSize: 300 },
  { name: 'luxon', library: 'luxon@3.5.0', style: 'spread, classes', size: 8000, tracedSize: 1200 },
  { name: 'streaming-iterables', library: 'streaming-iterables@7.1.0', style: 'async', size: 4000, tracedSize: 500 },
  { name: 'immutable', library: 'immutable@4.3.7', style: 'classes, closures', size: 600, tracedSize: 250 },
  { name: 'handlebars', library: 'handlebars@4.7.8', style: 'string building', size: 500, tracedSize: 200 },
  { name: 'simple-statistics', library: 'simple-statistics@7.8.7', style: 'numbers', size: 6000, tracedSize: 120 },
  { name: 'decimal', library: 'decimal.js@10.4.3', style: 'numbers', size: 4000, tracedSize: 500 },
  { name: 'postcss', library: 'postcss@8.4.49', style: 'classes', size: 800, tracedSize: 150 },
  { name: 'yaml', library: 'yaml@2.6.1', style: 'generators', size: 100, tracedSize: 25 },
  { name: 'markdown-it', library: 'markdown-it@13.0.2', style: 'parser', size: 1000, tracedSize: 400 },
  { name: 'graphql', library: 'graphql@16.9.0', style: 'async, visitors', size: 600, tracedSize: 250, heldOut: true },
  { name: 'date-fns', library: 'date-fns@3.6.0', style: 'dates', size: 10000, tracedSize: 5000 },
  {
    name: 'fast-xml-parser',
    library: 'fast-xml-parser@4.5.0',
    style: 'string building',
    size: 600,
    tracedSize: 200,
    heldOut: true,
  },
  {
    name: 'semver',
    library: 'semver@7.6.3',
    style: 'regular expressions, classes',
    size: 2000,
    tracedSize: 400,
    heldOut: true,
  },
  { name: 'diff', library: 'diff@5.2.0', style: 'arrays', size: 300, tracedSize: 60, heldOut: true },
  { name: 'rxjs', library: 'rxjs@7.8.1', style: 'closures', size: 3000, tracedSize: 400, heldOut: true },
  { name: 'chroma', library: 'chroma-js@2.4.2', style: 'numbers', size: 3000, tracedSize: 300, heldOut: true },
  { name: 'victor', library: 'victor@1.1.0', style: 'vectors as instances', size: 13000, tracedSize: 80 },
  { name: 'gl-matrix', library: 'gl-matrix@3.4.3', style: 'vectors as arrays', size: 20000, tracedSize: 150 },
  // In later versions, such as 0.160, a vector's constructor writes to its prototype, and V8 removes no vector.
  { name: 'three', library: 'three@0.139.2', style: '3D geometry', size: 80000, tracedSize: 80 },
  { name: 'flatten', library: '@flatten-js/core@1.6.1', style: '2D geometry', size: 18000, tracedSize: 700 },
  { name: 'cannon', library: 'cannon-es@0.20.0', style: 'physics', size: 3000, tracedSize: 40, heldOut: true },
  { name: 'culori', library: 'culori@4.0.1', style: 'colour', size: 6000, tracedSize: 400, heldOut: true },
];

const FOLDER = path.join(CACHE, 'bench');

/** Installs the libraries, copies the programs beside them, and returns a function that gives a program's path. */
export function installWorkloads(): (workload: Workload) => string {
  installOnce(
    FOLDER,
    WORKLOADS.map(({ library }) => library),
  );
  cpSync(__dirname, FOLDER, { recursive: true, filter: (file) => !file.endsWith('.ts') });
  return ({ name }) => path.join(FOLDER, `${name}.cjs`);
}
