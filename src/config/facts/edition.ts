// The newest syntax that all of a project's runtimes support, according to `engines` and browserslist.
import path from 'node:path';
import type Browserslist from 'browserslist';
import type { Edition } from '../../analysis/finding';
import { isObject, readText } from '../config-file';
import { entryOf, manifestIn, oldestIn } from './manifest';

/** The first versions with `const`, and with `??=`, from MDN. A browser that is not here has neither. */
const FIRST_VERSIONS: Record<string, [es2015: number, es2021: number]> = {
  node: [6, 15],
  chrome: [49, 85],
  and_chr: [49, 85],
  android: [49, 85],
  edge: [14, 85],
  firefox: [44, 79],
  and_ff: [44, 79],
  safari: [10, 14],
  ios_saf: [10, 14],
  opera: [36, 71],
  op_mob: [36, 60],
  samsung: [5, 14],
  and_uc: [12, 15.5],
  and_qq: [10, 14],
  baidu: [13, 13.5],
  kaios: [3, 3],
};

/** Undefined where the folder says nothing. */
export function editionIn(folder: string): Edition | undefined {
  const manifest = manifestIn(folder);
  const node = oldestIn(entryOf(manifest, 'engines', 'node'));
  const runtimes = [...(node ? [`node ${node.major}`] : []), ...browsersIn(folder, manifest?.browserslist)];
  return runtimes.length === 0 ? undefined : (Math.min(...runtimes.map(editionOf)) as Edition);
}

function editionOf(runtime: string): Edition {
  const [name, version] = runtime.split(' ') as [string, string];
  const [es2015, es2021] = FIRST_VERSIONS[name] ?? [Infinity, Infinity];
  // Safari's preview has no number.
  const number = version === 'TP' ? Number.MAX_VALUE : Number.parseFloat(version);
  return number >= es2021 ? 2021 : number >= es2015 ? 2015 : 5;
}

/** The browsers of every environment. A list that cannot be worked out may hold any browser. */
function browsersIn(folder: string, inManifest: unknown): string[] {
  const text = ['.browserslistrc', 'browserslist'].map((name) => readText(path.join(folder, name))).find(Boolean);
  if (!text && !inManifest) return [];
  // Its data is large, and few projects need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const browserslist = require('browserslist') as typeof Browserslist;
  try {
    const config = text ? browserslist.parseConfig(text) : inManifest;
    const lists = (isObject(config) ? Object.values(config) : [config]).map((list) => [list].flat() as string[]);
    // `extends` would run a package's code.
    if (lists.flat().some((query) => /\b(extends|config)\b/i.test(query))) return ['unknown 0'];
    return lists.flatMap((list) => browserslist(list, { path: folder, ignoreUnknownVersions: false }));
  } catch {
    return ['unknown 0'];
  }
}
