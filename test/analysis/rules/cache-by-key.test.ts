import { describeRule } from '../programs';

describeRule(
  'cache-by-key',
  {
    advised: [
      ['exports.f = (text, word) => new RegExp(escape(word)).test(text);', /cache it by key/],
      ['exports.f = (n, locale) => new Intl.NumberFormat(locale).format(n);', /Intl.NumberFormat/],
    ],
    silent: ['exports.f = (word) => new RegExp(word);', 'exports.f = (word) => cache.set(word, new RegExp(word));'],
  },
  { scope: 'functions' },
);
