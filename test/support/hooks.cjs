// With --parallel, mocha runs `afterAll` after each file, and gives a worker only a second to exit.
exports.mochaHooks = { afterAll: () => require('./project.ts').removeProjects() };
