import { describeRule, inLoop } from '../programs';

describeRule('costly-constructor', {
  fixed: [
    [inLoop("log(new Intl.NumberFormat('en-US').format(i));"), 'warning', 'let enUsNumberFormat;'],
    [
      inLoop("log(Intl.DateTimeFormat('en', { timeZone: 'UTC' }).format(i));"),
      'warning',
      'Format = Intl.DateTimeFormat',
    ],
    [inLoop("log(['b', i].sort(new Intl.Collator('en').compare));"), 'warning', "= new Intl.Collator('en'))).compare"],
    [inLoop('log(new TextEncoder().encode(i));'), 'warning', '|| (textEncoder = new TextEncoder())'],
    [inLoop('log(new TextDecoder().decode(Uint8Array.of(0xe2, i)));'), 'warning', 'let textDecoder;'],
    [inLoop("if (i > 5) new Intl.NumberFormat('no such locale').format(i);"), 'warning', ' || ('],
  ],
  advised: [
    [inLoop("log(new Intl.DateTimeFormat('en').format(i));"), /time zone/],
    [inLoop('log(new TextDecoder().decode(bytes, { stream: true }));'), /streams/],
  ],
  silent: [inLoop('log(Intl.DateTimeFormat().resolvedOptions().timeZone);'), inLoop('cache ??= new TextEncoder();')],
});
