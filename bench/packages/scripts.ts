// Modules that use a package where it gets fixes, and print what it gives. Each runs in the root of a copy.

export const RXJS = `import { map } from './src/index.ts';
import { TestScheduler } from './src/testing/index.ts';
new TestScheduler((actual) => console.log(JSON.stringify(actual))).run(({ cold, hot, expectObservable }) => {
  expectObservable(cold('-a 10ms b 1s (c|)').pipe(map((x) => x + x))).toBe('');
  expectObservable(hot('a-^-b 2m c#'), '^ 5ms !').toBe('');
});`;

export const QUERY_CORE = `import { QueryClient } from './src/index.ts';
const client = new QueryClient();
client.getQueryCache().subscribe(({ type, query }) => console.log(type, query.state.status, query.state.fetchStatus));
for (const id of [1, 2]) console.log(await client.fetchQuery({ queryKey: [id], queryFn: async () => ({ id }) }));
for (const reason of ['no', 'still no'])
  await client.fetchQuery({ queryKey: [3], queryFn: () => Promise.reject(reason) }).catch(console.log);
client.clear();`;

export const MOBX = `import { autorun, computed, configure, observable, runInAction } from './src/mobx.ts';
configure({ enforceActions: 'never' });
const state = observable({ items: [1, 2], names: new Map() });
const total = computed(() => state.items.reduce((a, b) => a + b, state.names.size));
const stop = autorun(() => console.log(total.get()));
state.items.push(3);
runInAction(() => state.names.set('a', 1).set('b', 2));
stop();
console.error = console.log;
const endless = observable.box(0);
autorun(() => endless.set(endless.get() + 1));
endless.set(5);`;

export const REDUX_TOOLKIT = `import { configureStore, createAsyncThunk, isFluxStandardAction, isPending } from './src/index.ts';
import { createApi, fetchBaseQuery } from './src/query/index.ts';
const fetchFn = async ({ url }) => Response.json({ url });
const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: 'http://localhost/api/', fetchFn }),
  keepUnusedDataFor: 0,
  endpoints: (build) => ({ get: build.query({ query: (url) => url }) }),
});
const store = configureStore({ reducer: { api: api.reducer }, middleware: (usual) => usual().concat(api.middleware) });
for (const url of ['/a', 'b?c=1', 'http://localhost/d'])
  console.log((await store.dispatch(api.endpoints.get.initiate(url))).data);
console.log(isFluxStandardAction({ type: 'a', meta: 1 }), isFluxStandardAction({ type: 'a', other: 1 }));
console.log(isPending(createAsyncThunk('a', () => 1).pending('id')));`;

export const EXPRESS = `import { once } from 'node:events';
import express from './index.js';
const app = express().set('trust proxy', 'loopback, linklocal').set('json escape', true);
app.get('/json', (request, response) => response.json({ query: request.query, tag: '<a>&' }));
app.get('/jsonp', (request, response) => response.jsonp({ text: 'a\\u2028b\\u2029' }));
app.get('/format', (request, response) => response.format({ 'text/plain; q=0.5; a=b': () => response.send('plain') }));
const server = app.listen(0, '127.0.0.1');
await once(server, 'listening');
for (const url of ['/json?a[b]=1', '/jsonp?callback=a.b<c>', '/jsonp?callback=d(e)', '/format', '/none']) {
  const response = await fetch('http://127.0.0.1:' + server.address().port + url);
  console.log(response.status, response.headers.get('content-type'), await response.text());
}
server.close().closeAllConnections();`;

export const WS = `import { once } from 'node:events';
import WebSocket from './index.js';
import extension from './lib/extension.js';
for (const header of ['a; b=1; c, d', 'a; b="\\\\1", c; d="\\\\2"']) console.log(extension.format(extension.parse(header)));
const server = new WebSocket.Server({ host: '127.0.0.1', port: 0, perMessageDeflate: true });
server.on('connection', (socket) => socket.on('message', (data) => socket.send(data)));
await once(server, 'listening');
const client = new WebSocket('ws://127.0.0.1:' + server.address().port);
await once(client, 'open');
client.send('echo');
console.log(String((await once(client, 'message'))[0]), client.extensions);
client.close();
server.close();`;

const YAML_TEXT = JSON.stringify(
  '%YAML 1.1\n---\na: &x [1_000, 0x1f, 1.50, .inf, 1:30]\nb: *x\nc: |+\n  one\n   two\n\nd: >-\n  folded\n  text\n' +
    "e: \"q\\n\\u00e9\" # note\nf: 'it''s\n  long'\ng: !!set { h, i }\nj: 2001-12-14\n",
);

export const YAML = `import YAML from './dist/index.js';
const text = ${YAML_TEXT};
for (let i = 0; i < 2; i++) {
  console.log(YAML.parse(text), String(YAML.parseDocument(text)));
  console.log(YAML.stringify({ a: 'x\\n\\n y\\n', b: ' c: d', e: 'word '.repeat(40), f: '\\0' }));
  console.log(YAML.parseDocument('a: [1\\n b: 2: 3').errors.map(({ message }) => message));
}`;

export const MDAST = `import { toMarkdown } from './index.js';
const text = (value) => ({ type: 'text', value });
const parent = (type, children, rest) => ({ type, children, ...rest });
const tree = parent('root', [
  parent('heading', [text(' a # b')], { depth: 2 }),
  parent('paragraph', [
    parent('emphasis', [text('a_b *c* ')]),
    { type: 'break' },
    { type: 'inlineCode', value: ' a\\n# b ' },
    parent('link', [text('[x]')], { url: '/a b', title: 'c"d' }),
    { type: 'image', url: '/a(b', alt: 'e]' },
  ]),
  parent('list', [parent('listItem', [{ type: 'code', value: 'a\\n\\nb' }])]),
  { type: 'definition', identifier: 'a', url: '' },
]);
console.log(toMarkdown(tree), toMarkdown(tree, { setext: true, fences: false }));`;

export const NORMALIZE_URL = `import normalize from './index.js';
const urls = ['//www.a.test:80/../b//c/?z=1&utm_x=2&a=%7E#:~:text=d', 'u:p@a.test./index.html', 'data:text/PLAIN;charset=US-ASCII,a#b'];
for (const options of [{}, { stripProtocol: true, removeDirectoryIndex: true, stripHash: true }])
  for (const url of urls) console.log(normalize(url, options));`;
