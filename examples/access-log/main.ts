// Sums up a web server's access log. Three constants in here are rebuilt for every line of it.
import { sampleLog } from './sample-log';

enum Outcome {
  Served = 'served',
  Refused = 'refused',
  Failed = 'failed',
}

interface Request {
  method: string;
  path: string;
  outcome: Outcome;
  millis: number;
}

function parse(line: string): Request {
  const [method, path, status, millis] = line.split(' ');
  const code = Number(status);
  const outcome = code >= 500 ? Outcome.Failed : code >= 400 ? Outcome.Refused : Outcome.Served;
  return { method, path, outcome, millis: Number(millis) };
}

function isAsset(path: string): boolean {
  const assetTypes = new Set(['.png', '.jpg', '.svg', '.css', '.js']);
  return assetTypes.has(path.slice(path.lastIndexOf('.')));
}

function routeOf(request: Request): string {
  const verbs: Record<string, string> = { GET: 'read', POST: 'create', PUT: 'update', DELETE: 'remove' };
  return `${verbs[request.method]} ${request.path.replace(/\d+/g, ':id')}`;
}

const routes = new Map<string, { requests: number; failed: number; millis: number }>();
for (const line of sampleLog(250_000)) {
  const request = parse(line);
  if (isAsset(request.path)) continue;
  const route = routeOf(request);
  const total = routes.get(route) ?? { requests: 0, failed: 0, millis: 0 };
  total.requests++;
  total.millis += request.millis;
  if (request.outcome === Outcome.Failed) total.failed++;
  routes.set(route, total);
}

const busiest = [...routes].sort(([, a], [, b]) => b.requests - a.requests).slice(0, 3);
for (const [route, { requests, failed, millis }] of busiest) {
  console.log(`${route}: ${requests} requests, ${failed} failed, ${Math.round(millis / requests)} ms on average`);
}
