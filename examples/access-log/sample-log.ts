const METHODS = ['GET', 'GET', 'GET', 'POST', 'PUT', 'DELETE'];
const PATHS = ['/', '/cart', '/api/orders/1042', '/api/users/77', '/img/logo.png', '/app.js', '/style.css'];
const STATUSES = [200, 200, 200, 200, 201, 304, 404, 500];

/** The same made-up log on every run. */
export function sampleLog(lines: number): string[] {
  let seed = 1;
  const pick = <Item>(items: Item[]): Item => items[(seed = (seed * 75 + 74) % 65537) % items.length];
  return Array.from({ length: lines }, (_, at) => `${pick(METHODS)} ${pick(PATHS)} ${pick(STATUSES)} ${at % 900}`);
}
