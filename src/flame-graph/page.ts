import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Profile } from '../report/profile';
import { flameData } from './tree';

/** One page that needs nothing else, for a webview or a file. Only its own script and style can run. */
export function flameGraphHtml(profile: Profile): string {
  const [script = '', style = ''] = ['js', 'css'].map((kind) =>
    readFileSync(path.join(__dirname, `flame-graph.${kind}`), 'utf8'),
  );
  const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const data = JSON.stringify(flameData(profile)).replaceAll('<', '\\u003c');
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; script-src ${hash(script)}; style-src ${hash(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Allocations</title>
<style>${style}</style>
</head>
<body>
<header>
  <h1 id="title"></h1>
  <div class="row">
    <input id="search" type="search" placeholder="Search functions and files" aria-label="Search functions and files">
    <button id="reset" type="button">Reset zoom</button>
    <span id="matches" role="status"></span>
    <span class="legend"><i class="user">your code</i><i class="package">packages</i><i class="node">Node</i></span>
  </div>
  <div class="row"><span id="details" role="status"></span><a id="source" hidden>Go to source</a></div>
</header>
<div id="chart" tabindex="0" role="application" aria-label="Flame graph of allocated bytes" aria-describedby="help"></div>
<p id="help">A wider bar allocated more bytes. Each function is drawn below its caller. Click or Enter zooms,
Escape resets, the arrow keys move, and / searches. Double click or Ctrl+Enter goes to the source.</p>
<script id="data" type="application/json">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
