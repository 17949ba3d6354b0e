// The accuracy benchmark's libraries, and three applications, each with a program that puts it to work.
import { cpSync } from 'node:fs';
import path from 'node:path';
import { CACHE } from '../../scripts/other-nodes';
import { installOnce } from '../install';
import { nameOf } from '../packages/copies';
import { installWorkloads, WORKLOADS } from '../programs';

export interface Program {
  name: string;
  /** The folder of the package whose lines count, and are fixed. */
  folder: string;
  args: string[];
  /** Its findings were read while the rules were written. */
  isTuned: boolean;
}

const APPLICATIONS = [
  { library: 'eslint@8.57.1', size: 12 },
  { library: 'svgo@3.3.2', size: 60 },
  { library: 'markdownlint@0.36.1', size: 60 },
];
const TUNED = new Set([
  'marked',
  'js-yaml',
  'luxon',
  'immutable',
  'handlebars',
  'postcss',
  'yaml',
  'date-fns',
  'simple-statistics',
  'decimal',
  'semver',
  'rxjs',
  'victor',
  'gl-matrix',
  'three',
  'eslint',
  'svgo',
]);

export function allPrograms(): Program[] {
  const scriptOf = installWorkloads();
  const folder = path.join(CACHE, 'applications');
  installOnce(
    folder,
    APPLICATIONS.map(({ library }) => library),
  );
  cpSync(path.join(__dirname, '..', 'applications'), folder, { recursive: true });
  cpSync(path.join(__dirname, '..', 'programs', 'inputs.cjs'), path.join(folder, 'inputs.cjs'));
  const program = (name: string, library: string, script: string, size: number): Program => ({
    name,
    folder: path.join(path.dirname(script), 'node_modules', nameOf({ library })),
    args: [script, String(size)],
    isTuned: TUNED.has(name),
  });
  return [
    ...WORKLOADS.map((workload) => program(workload.name, workload.library, scriptOf(workload), workload.size)),
    ...APPLICATIONS.map(({ library, size }) =>
      program(nameOf({ library }), library, path.join(folder, `${nameOf({ library })}.cjs`), size),
    ),
  ];
}
