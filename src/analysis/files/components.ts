// Turns a .vue, .svelte or .astro file into programs. Each is the file with all else blanked, so offsets stay the same.
// The code that runs for each instance or request becomes a block: its names are then local, as they are when compiled.
import type { AnalysisOptions } from '../finding';
import { COMPONENT_FILE } from './kinds';
import { type Range, readMarkup, type ScriptElement } from './markup';

export interface Unit {
  text: string;
  /** Its extension picks the language. */
  fileName: string;
  component?: Component;
}

export interface Component {
  /** The offset of the block that runs for each instance. */
  instanceAt?: number;
  hasFrontmatter?: boolean;
  /** The element to add where no script runs once yet. */
  newScript?: { at: number; openingTag: string };
  /** Where the text of the script that runs once starts. */
  moduleAt?: number;
  /** Every word of the markup and the styles, which can read and change the scripts' variables. */
  markupNames: Set<string>;
  /** The functions that the markup calls for each item of a list. */
  calledInLists: Set<string>;
  /** The type parameters of each instance. */
  generics: Set<string>;
}

const FRONTMATTER = /^(\uFEFF?\s*)---([^]*?[\r\n][ \t]*)---/;
const WORD = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;
const LANGUAGES: Record<string, string> = { javascript: 'js', typescript: 'ts' };
const SVELTE_5 = /\$(state|derived|props|effect)\b[.(<]|\{(#snippet|@render)\b/;

/** Throws a `LanguageError` for a script in a language other than JavaScript and TypeScript. */
export function unitsOf(text: string, { fileName, project }: AnalysisOptions): Unit[] {
  const kind = COMPONENT_FILE.exec(fileName)?.[1]?.toLowerCase();
  if (!kind) return [{ text, fileName }];
  if (kind === 'astro') return astroUnits(text, fileName);
  const { scripts, lists } = readMarkup(text);
  const own = scripts.filter(({ isNested, attributes }) => !isNested && !('src' in attributes));
  if (own.length === 0) return [];
  const runsOnce = ({ attributes }: ScriptElement): boolean =>
    kind === 'vue' ? !('setup' in attributes) : 'module' in attributes || attributes.context === 'module';
  const [once, instance] = [own.find(runsOnce), own.find((script) => !runsOnce(script))];
  const generics = instance?.attributes.generic ?? instance?.attributes.generics ?? '';
  const component = componentOf(text, own, lists, generics);
  component.moduleAt = once?.inner[0];
  let program = kept(text, [once?.inner, instance?.inner]);
  if (instance) {
    component.instanceAt = instance.outer[0] + 1;
    // A line comment may end the script, so the block is closed as late as it can be.
    const end = once && once.outer[0] > instance.outer[0] ? once.outer[0] : undefined;
    program = written(program, component.instanceAt, '{');
    program = end === undefined ? `${program}\n}` : written(program, end, '}');
    if (once && once.outer[1] === instance.outer[0]) program = written(program, instance.outer[0], ';');
  }
  if (instance && !once) {
    const isNewSvelte = (): boolean => (project?.svelte ?? (SVELTE_5.test(text) ? 5 : 4)) >= 5;
    const role = kind === 'vue' ? '' : isNewSvelte() ? ' module' : ' context="module"';
    const lang = /\slang=\S+?(?=[\s>])/.exec(text.slice(instance.outer[0], instance.inner[0]))?.[0].trim();
    component.newScript = { at: instance.outer[0], openingTag: `<script${role}${lang ? ` ${lang}` : ''}>` };
  }
  const typed = own.find(({ attributes }) => attributes.lang) ?? own[0]!;
  return [{ text: `${program}\nexport {};`, fileName: `${fileName}.${languageOf(typed)}`, component }];
}

export class LanguageError extends Error {}

function languageOf({ attributes: { lang = 'js' } }: ScriptElement): string {
  const language = LANGUAGES[lang] ?? lang;
  if (/^[jt]sx?$/.test(language)) return language;
  throw new LanguageError(`Its script is in ${JSON.stringify(lang)}, and only JavaScript and TypeScript are read.`);
}

/** Astro makes a module of a script with no attributes, and sends any other to the browser as it is. */
function astroUnits(text: string, fileName: string): Unit[] {
  const [, before, code] = FRONTMATTER.exec(text) ?? [];
  const inner: Range | undefined = code ? [before!.length + 3, before!.length + 3 + code.length] : undefined;
  const { scripts, lists } = readMarkup(inner ? kept(text, [[inner[1], text.length]]) : text);
  const units = scripts.flatMap(({ attributes: { type, ...others }, inner }): Unit[] => {
    if (type !== undefined && !/^(module|(text|application)\/javascript)$/.test(type)) return [];
    const extension = type === 'module' ? 'mjs' : type || Object.keys(others).length > 0 ? 'js' : 'mts';
    return [{ text: kept(text, [inner]), fileName: `${fileName}.${extension}` }];
  });
  if (!inner) return units;
  const component = { ...componentOf(text, [{ inner }], lists, ''), instanceAt: inner[0] - 1, hasFrontmatter: true };
  const program = written(written(kept(text, [inner]), inner[0] - 1, '{'), inner[1], '}');
  return [{ text: `${program}\nexport {};`, fileName: `${fileName}.ts`, component }, ...units];
}

function componentOf(text: string, scripts: { inner: Range }[], lists: Range[], generics: string): Component {
  const edges = [0, ...scripts.flatMap(({ inner }) => inner), text.length];
  const outside = edges.flatMap((start, i): Range[] => (i % 2 === 0 ? [[start, edges[i + 1]!]] : []));
  const markup = kept(text, outside);
  // Vue reads `my-list` as `myList` or `MyList`, and Svelte reads `$list` from the store `list`.
  const joined = markup.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()).match(WORD) ?? [];
  const words = [
    ...(markup.match(WORD) ?? []),
    ...joined,
    ...joined.map((word) => word[0]!.toUpperCase() + word.slice(1)),
  ];
  const calls = lists.flatMap((list) => markup.slice(...list).match(/(?<![.\w$])[\w$]+(?=\()/g) ?? []);
  return {
    markupNames: new Set(words.flatMap((word) => [word, word.replace(/^\$/, '')])),
    calledInLists: new Set(calls),
    generics: new Set(generics.match(/(?<=(^|,)\s*(const\s+)?)(?!const\s)[\w$]+/g)),
  };
}

/** The text with spaces for all but its line ends and these ranges. */
function kept(text: string, ranges: (Range | undefined)[]): string {
  const blank = (part: string): string => part.replace(/[^\r\n\u2028\u2029\uFEFF]+/g, (run) => ' '.repeat(run.length));
  let result = '';
  for (const [start, end] of ranges.filter((range) => range !== undefined).sort((a, b) => a[0] - b[0]))
    result += blank(text.slice(result.length, start)) + text.slice(start, end);
  return result + blank(text.slice(result.length));
}

function written(text: string, at: number, code: string): string {
  return text.slice(0, at) + code + text.slice(at + code.length);
}
