// Small functions of known cost, and the statements that call them. Sizes are those of a 64-bit Node.
//
// In the texts, `$` stands for a number that makes the names unique, and `// label` names a line for the costs. No
// line makes both something that stays and something that V8 removes in the same call.

/** One statement of a caller, which has `i`, `sum`, `list` and `kept`. `#` stands for a slot of `kept`. */
export interface Use {
  code: string;
  /** The bytes that one turn allocates on each labelled line, in optimized code. */
  bytes?: Record<string, number>;
  /** The labelled lines whose objects V8 removes after inlining. */
  removed?: string[];
}

export interface Family {
  /** Each may go to another file, and may use those before it. */
  declarations: string[];
  /** The statements of one group go to one caller, and no two groups go to the same. */
  groups: Use[][];
}

/** The seeded source of every choice. */
export type Pick = <Choice>(choices: readonly Choice[]) => Choice;

const objectBytes = (fields: number): number => 24 + 8 * fields;
const arrayBytes = (length: number): number => 48 + 8 * length;
const contextBytes = (variables: number): number => 32 + 8 * variables;
const ARROW_BYTES = 56;
const BOXED_NUMBER_BYTES = 16;
/** A joined or sliced string of 13 characters or more only points to its parts. */
const STRING_VIEW_BYTES = 32;

const FIELDS = ['a', 'b', 'c', 'd', 'e'];

/** Declares `make$(i)`. */
interface Factory {
  declarations: string[];
  bytes: Record<string, number>;
  /** Put after its result, this gives a small integer. */
  read: string;
}

const returning = (name: string, value: string, label = ''): string =>
  `function ${name}(i) {\n  return ${value};${label && ` // ${label}`}\n}`;
const literalOf = (fields: number): string =>
  `{ ${FIELDS.slice(0, fields)
    .map((field, at) => `${field}: i + ${at}`)
    .join(', ')} }`;

function object(fields: number): Factory {
  const declarations = [returning('make$', literalOf(fields), 'made')];
  return { declarations, bytes: { made: objectBytes(fields) }, read: '.a' };
}

function array(length: number): Factory {
  const items = Array.from({ length }, (_, at) => `i + ${at}`).join(', ');
  return { declarations: [returning('make$', `[${items}]`, 'made')], bytes: { made: arrayBytes(length) }, read: '[0]' };
}

function instance(fields: number): Factory {
  const stores = FIELDS.slice(0, fields).map((field) => `    this.${field} = i;\n`);
  return {
    declarations: [
      `class Item$ {\n  constructor(i) {\n${stores.join('')}  }\n}`,
      returning('make$', 'new Item$(i)', 'made'),
    ],
    bytes: { made: objectBytes(fields) },
    read: '.a',
  };
}

const CLOSURE: Factory = {
  declarations: ['function make$(i) { // context\n  return () => i + 1; // made\n}'],
  bytes: { context: contextBytes(1), made: ARROW_BYTES },
  read: '()',
};

type Role = 'kept' | 'removed';

/** The factory is called through `depth` more functions, from one caller for each role. */
function called({ declarations, bytes, read }: Factory, roles: Role[], depth: number, pick: Pick): Family {
  const chain = ['make$', 'build$', 'provide$'].slice(0, depth + 1);
  const call = `${chain.at(-1)}(i)`;
  const use = (role: Role): Use =>
    role === 'kept'
      ? { code: `kept[#] = ${call};`, bytes }
      : { code: `sum ^= ${pick([call + read, `read$(${call})`])};`, removed: Object.keys(bytes) };
  return {
    declarations: [
      ...declarations,
      ...chain.slice(1).map((name, at) => returning(name, `${chain[at]}(i + 1)`)),
      `function read$(item) {\n  return item${read} & 255;\n}`,
    ],
    groups: roles.map((role) => [use(role)]),
  };
}

/** Sizes cannot tell these two apart, and they are in one caller. */
function twins(fields: number, pick: Pick): Family {
  const [stays, goes] = pick([
    ['first', 'second'],
    ['second', 'first'],
  ] as const);
  const uses = [
    { code: `kept[#] = ${stays}$(i);`, bytes: { [stays]: objectBytes(fields) } },
    { code: `sum ^= ${goes}$(i).a;`, removed: [goes] },
  ];
  return {
    declarations: ['first', 'second'].map((name) => returning(`${name}$`, literalOf(fields), name)),
    groups: [pick([uses, uses.toReversed()])],
  };
}

/** An object with a fraction in a field has a boxed number for it, which is made where the field is stored. */
function vectors(hasFractions: boolean): Family {
  const start = hasFractions ? 0.5 : 1;
  const declaration = `class Vector$ {
  constructor(x, y) {
    this.x = x; // x
    this.y = y; // y
  }
  plus(other) {
    return new Vector$(this.x + other.x, this.y + other.y); // plus
  }
  times(factor) {
    return new Vector$(this.x * factor, this.y * factor); // times
  }
  clone() {
    return new Vector$(this.x, this.y); // clone
  }
  dot(other) {
    return this.x * other.x + this.y * other.y;
  }
}`;
  const boxes: Use['bytes'] = hasFractions ? { x: BOXED_NUMBER_BYTES, y: BOXED_NUMBER_BYTES } : {};
  return {
    declarations: [declaration, `const unit$ = new Vector$(${start}, ${start});`],
    groups: [
      [
        {
          code: 'kept[#] = unit$.times(1 + (i & 7)).plus(unit$);',
          bytes: { plus: objectBytes(2), ...boxes },
          removed: ['times'],
        },
      ],
      [{ code: 'sum ^= unit$.clone().plus(unit$).dot(unit$);', removed: ['clone', 'plus'] }],
    ],
  };
}

function strings(pick: Pick): Family {
  const value = pick(['text$ + names$[i & 1]', '`${names$[i & 1]}${text$}`', 'text$.slice(1 + (i & 3))']);
  return {
    declarations: [
      "const text$ = 'a text that is too long to be copied';",
      "const names$ = ['north', 'south'];",
      returning('label$', value, 'made'),
    ],
    groups: [[{ code: 'kept[#] = label$(i);', bytes: { made: STRING_VIEW_BYTES } }]],
  };
}

export const LIST = [1, 2, 3, 4];

function mapped(fields: number): Family {
  return {
    declarations: [
      returning('wrap$', literalOf(fields), 'item'),
      'function wrapAll$(list) {\n  return list.map(wrap$); // array\n}',
    ],
    groups: [
      [
        {
          code: 'kept[#] = wrapAll$(list);',
          bytes: { item: LIST.length * objectBytes(fields), array: arrayBytes(LIST.length) },
        },
      ],
    ],
  };
}

function visited(fields: number): Family {
  return {
    declarations: [
      'const seen$ = { total: 0 };',
      returning('entry$', literalOf(fields), 'entry'),
      'function visit$(value) {\n  seen$.total ^= entry$(value).a;\n}',
    ],
    groups: [[{ code: 'list.forEach(visit$);', removed: ['entry'] }]],
  };
}

/** The result stays and the object that it is made from does not. */
function converted(from: number, to: number): Family {
  return {
    declarations: [
      returning('options$', literalOf(from), 'options'),
      `function convert$(seed) {\n  const i = options$(seed).a;\n  return ${literalOf(to)}; // result\n}`,
    ],
    groups: [[{ code: 'kept[#] = convert$(i);', bytes: { result: objectBytes(to) }, removed: ['options'] }]],
  };
}

/** V8 inlines up to 460 bytes of bytecode. This has several times that, in a branch that costs no time. */
function tooLarge(fields: number): Family {
  const padding = Array.from({ length: 150 }, (_, at) => `    i = (i * 31 + ${at}) & 1023;\n`).join('');
  return {
    declarations: [`function large$(i) {\n  if (i < 0) {\n${padding}  }\n  return ${literalOf(fields)}; // made\n}`],
    groups: [[{ code: 'sum ^= large$(i).a;', bytes: { made: objectBytes(fields) } }]],
  };
}

function free(pick: Pick): Family {
  const value = pick(['(i * 3 + 1) & 1023', 'Math.max(i & 7, 3)', "'some text'.charCodeAt(i & 7)"]);
  return {
    declarations: [returning('compute$', value)],
    groups: [[{ code: 'sum ^= compute$(i);' }], [{ code: 'sum ^= compute$(i + 1);' }]],
  };
}

/** Every program has every kind. The seed chooses sizes, depths and what is paired with what. */
export function pickFamilies(pick: Pick): Family[] {
  const size = (): number => pick([1, 2, 3, 4, 5]);
  const any = (): Factory => pick([object, object, array, instance])(size());
  const through = (factory: Factory, ...roles: Role[]): Family => called(factory, roles, pick([0, 0, 1, 2]), pick);
  return [
    ...[object, array, instance].flatMap((kind) => [through(kind(size()), 'kept'), through(kind(size()), 'removed')]),
    through(CLOSURE, 'kept'),
    through(any(), 'kept', 'removed'),
    through(any(), 'kept', 'removed', 'removed'),
    through(any(), 'kept', 'kept', 'kept'),
    called(any(), ['kept'], 2, pick),
    called(any(), ['removed'], 2, pick),
    twins(size(), pick),
    twins(size(), pick),
    vectors(false),
    vectors(true),
    strings(pick),
    mapped(size()),
    visited(size()),
    converted(size(), size()),
    tooLarge(size()),
    free(pick),
  ];
}
