// The packages that only `bench:packages` runs.
import type { CheckedPackage } from './list';
import * as scripts from './scripts';
import * as tooling from './tooling';

export const MORE_PACKAGES: CheckedPackage[] = [
  { library: 'express@4.21.2', sources: ['lib'], tooling: tooling.EXPRESS, script: scripts.EXPRESS },
  {
    library: 'fastify@5.2.0',
    sources: ['fastify.js', 'lib'],
    tooling: tooling.NEOSTANDARD,
    testFolder: 'test/internals',
    nodeTest: /^(context|decorator|errors|hooks|logger|plugin|request|validation)\.test\.js$/,
  },
  { library: 'yaml@2.6.1', sources: ['dist'], tooling: tooling.standIn(2020), script: scripts.YAML },
  { library: 'ws@8.18.0', sources: ['lib'], tooling: tooling.WS, script: scripts.WS },
  { library: 'normalize-url@8.0.1', sources: ['index.js'], tooling: tooling.XO, script: scripts.NORMALIZE_URL },
  {
    library: 'mdast-util-to-markdown@2.1.2',
    sources: ['lib'],
    tooling: tooling.MDAST,
    built: ['lib/**/*.d.ts{,.map}', '!lib/types.d.ts'],
    types: ['lib/index.js'],
    script: scripts.MDAST,
  },
  {
    library: 'mobx@6.13.5',
    sources: ['src'],
    tooling: tooling.MOBX,
    types: ['src/mobx.ts', 'src/global.d.ts'],
    script: scripts.MOBX,
  },
  {
    library: '@reduxjs/toolkit@2.5.0',
    sources: ['src'],
    tooling: tooling.REDUX_TOOLKIT,
    types: ['src/index.ts', 'src/query/index.ts', 'src/query/react/index.ts'],
    script: scripts.REDUX_TOOLKIT,
  },
  {
    library: 'moment@2.30.1',
    sources: ['src/lib', 'moment.js'],
    tooling: tooling.MOMENT,
    bundle: {
      file: 'moment.js',
      expression: `[moment.utc('2020-01-15T08:30:00+02:00').add(40, 'days').format('dddd, MMMM Do YYYY [at] LT'),
        moment.utc('Tue, 01 Nov 2016 01:23:45 GMT').toISOString(), moment.utc('3 feb 21', 'D MMM YY').toISOString(),
        moment.duration('P1Y2M3DT4,5S').toISOString(), moment.duration(90, 'minutes').humanize(true)]`,
    },
  },
  {
    library: 'lodash@4.17.21',
    sources: ['lodash.js'],
    tooling: tooling.standIn(5),
    bundle: {
      file: 'lodash.js',
      expression: `[_.template('<%- a %> and \${b}')({ a: '<', b: 2 }), _.camelCase("déjà vu's"), _.get({ a: [{ b: 1 }] }, 'a[0].b'),
        _([3, 1, 2]).map(_.partial(_.add, 1)).sortBy().take(2).value(), _.truncate('a, b, c, d', { length: 8, separator: /, / })]`,
    },
  },
  {
    library: 'decimal.js@10.4.3',
    sources: ['decimal.js'],
    tooling: tooling.standIn(5),
    bundle: {
      file: 'decimal.js',
      expression: `[new Decimal('0x1.8p3').sqrt(), new Decimal('1_000.5').toBinary(8), Decimal.set({ precision: 30 }).ln(2),
        new Decimal('0.75').toFraction(), new Decimal(2).pow('0.5')]`,
    },
  },
  {
    library: 'mustache@4.2.0',
    sources: ['mustache.js'],
    tooling: tooling.MUSTACHE,
    bundle: {
      file: 'mustache.js',
      expression: `Mustache.render('{{#a}}{{.}} {{/a}}\\n  {{>p}}\\n{{=[ ]=}}[b]', { a: ['<', '&'], b: '"' }, { p: 'x\\n{{{b}}}\\n' })`,
    },
  },
];
