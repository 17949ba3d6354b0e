/** Runs the tests that `define` declares, and resolves to one result for each. */
export async function runMocha(define) {
  const { Mocha } = require('mocha');
  const mocha = new Mocha({ timeout: 300_000, reporter: class {}, forbidOnly: true, forbidPending: true });
  mocha.suite.emit('pre-require', globalThis, 'editor', mocha);
  define();
  const results = [];
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on('pass', (test) => results.push({ title: test.fullTitle(), ms: test.duration }))
      .on('fail', (test, error) => results.push({ title: test.fullTitle(), error: error.stack ?? String(error) })),
  );
  return results;
}
