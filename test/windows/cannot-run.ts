// The tests that `npm run test:windows` leaves out, by their full titles. It fails on a pattern that matches no test.

export const NOT_ON_WINDOWS = [
  {
    reason: 'one process cannot send another a signal, or Ctrl+C.',
    tests: [
      /^a program that is stopped .* after (Ctrl\+C|SIG[A-Z]+ to|SIG[A-Z0-9]+, and dies)/,
      /^a program that is stopped .*SIGUSR2/,
      /^retained bytes get no second run after SIGTERM/,
      /leaves no edit after SIGINT/,
      /^checkpoints are what is left when Ctrl\+C/,
    ],
  },
  {
    reason: 'they need a POSIX shell.',
    tests: [
      /^NODE_OPTIONS is kept, and the program is profiled, when a shell/,
      /^a shell that (outlives the run|starts Node by its full path)/,
      /^finding Node (takes|asks|finds|falls back|refuses)/,
    ],
  },
  {
    reason: 'files have no POSIX modes.',
    tests: [/^the cache of rewritten texts is (private|not used where others can write)/],
  },
];

export const NOT_UNDER_WINE = [
  {
    reason: 'they need Node 24, which crashes as it starts in Wine 8.',
    tests: [
      /on Node 24/,
      /^Vitest 5/,
      /^exports, opened by independent readers \.heapprofile/,
      /^--skip-requests leaves bytes on their line where Maglev/,
      /^TypeScript in a package with no type, on Node 20 runs .* as type stripping does/,
      /import\.meta\.main/,
    ],
  },
  { reason: "Wine's cmd.exe drops a percent sign from its command line.", tests: [/keep their percent signs/] },
  {
    reason: 'npm cannot download under Wine 8, and these need many packages.',
    tests: [/^old versions of Node (profile|are refused|run)/, /^the npm package's types/],
  },
  { reason: 'Wine has no Chromium.', tests: [/^report --format html/] },
  { reason: 'Wine has no Git.', tests: [/^SARIF for code scanning (gives paths|takes a worktree|names the file)/] },
  {
    reason: 'Wine makes no symbolic links.',
    tests: [/nothing in dot folders or behind links/, /fixes files and keeps their mode, encoding and links/],
  },
  {
    reason: "Wine's cmd.exe stops at the goto in the shim that npm writes. The checkout's own shims are made simpler.",
    tests: [/^the npm package profiles TypeScript/],
  },
  { reason: 'the package is built with a C++ compiler for Windows.', tests: [/^the real v8-profiler-next/] },
  {
    reason: "Wine's taskkill has no /t, which ends a tree of processes.",
    tests: [/^Stop during .* ends the children of an npm script/],
  },
];
