import { readFileSync } from 'node:fs';
import { scratch } from '../support/circuits.js';
import { cliJson } from '../support/cli.js';
import { buffer, library } from '../support/liberty.js';

const { file } = scratch();

test('--dont-use may be repeated, and a pattern that matches nothing is named', async () => {
  const sizes = [1, 2, 4, 8].map((size) => buffer(`BUF${size}`, size, 0.1, 1 / size));
  const { warnings } = await cliJson(
    ...['run', 'size', '--algorithm', 'greedy', '--output-load', '1', '--out', file('sized.v')],
    file('a.v', 'module m (input a, output y); BUF1 u (.A(a), .Y(y)); endmodule'),
    file('a.lib', library(...sizes)),
    ...['--dont-use', '*8', '--dont-use', 'BUF4,INV*'],
  );
  expect(readFileSync(file('sized.v'), 'utf8')).toContain('BUF2 u');
  expect(warnings).toEqual([expect.stringContaining('"INV*"')]);
});
