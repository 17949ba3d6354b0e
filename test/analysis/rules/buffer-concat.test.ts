import { describeRule, inLoop } from '../programs';

const STREAM = "const stream = new (require('node:events'))();\n";
const EMIT = "\nstream.emit('data', Buffer.from('a')); stream.emit('data', Buffer.from('b')); stream.emit('end');";
const listening = (data, end = 'log(String(body));') =>
  `${STREAM}let body = Buffer.alloc(0);\nstream.on('data', (chunk) => {\n  ${data}\n});\nstream.on('end', () => {\n  ${end}\n});${EMIT}`;
const ADD = 'body = Buffer.concat([body, chunk]);';
const looping = (body) =>
  `const chunk = Buffer.from('a');\nlet body = Buffer.alloc(0);\n${inLoop(body)}log(String(body));`;

describeRule('accumulator-copy', {
  fixed: [
    [looping(ADD), 'warning', '  bodyChunks.push(chunk);\n}\nconst body = Buffer.concat(bodyChunks);'],
    [listening(ADD), 'warning', '() => {\n  const body = Buffer.concat(bodyChunks);\n  log('],
    [
      `${STREAM}let body = Buffer.from('');\nstream.on('data', (c) => body = Buffer.concat([body, c])).on('end', () => log(String(body)));${EMIT}`,
      'warning',
      'return log(String(body));',
    ],
  ],
  advised: [
    [listening(ADD, 'log(body); body = Buffer.alloc(0);'), /also assigned/],
    [looping(`chunk.fill(97 + i); ${ADD}`), /may be overwritten/],
    [looping(`${ADD} if (body.length > 1) break;`), /still added/],
    [looping('body = Buffer.concat([chunk, body]);'), /does more/],
    [listening(`${ADD} chunk.fill(0);`), /may be overwritten/],
    [listening(`${ADD} log(body.length);`), /still added/],
    [`${listening(ADD)}\nlog(body);`, /still added/],
    [
      'let body = Buffer.alloc(0); exports.add = (chunk) => { body = Buffer.concat([body, chunk]); };',
      /may be overwritten/,
    ],
    ["socket.on('data', (chunk) => { this.rest = Buffer.concat([this.rest, chunk]); });", /other code/],
  ],
  silent: [
    'exports.f = (head, tail) => { head = Buffer.concat([head, tail]); return head; };',
    'class A { add(chunk) { this.rest = Buffer.concat([this.rest, chunk]); } }',
    inLoop('log(Buffer.concat([a, b]));'),
  ],
});
