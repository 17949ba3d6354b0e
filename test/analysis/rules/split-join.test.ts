import { describeRule } from '../programs';

const CODE = "ab.split('-').join('_');";
const measured = (bytes) => ({ measured: [{ line: 1, column: 1, count: 1, bytes, optimizedAway: false }] });

describeRule('split-join', { advised: [[CODE, /replaceAll/]], silent: ["xs.join('_');"] }, measured(5e6));
describeRule('split-join', { silent: [CODE] }, measured(5e3));
describeRule('split-join', { silent: [`for (;;) ${CODE}`] });
