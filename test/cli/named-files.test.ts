import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { readCircuitFiles } from '../../src/cli/files.js';
import { scratch } from '../support/circuits.js';

const { folder, file } = scratch();

test('the files that Verilog names are found beside it, but no others', () => {
  mkdirSync(file('inc'));
  file('inc/outer.vh', '`include "inner.vh"');
  for (const name of [
    'inc/inner.vh',
    'unused.vh',
    'given.vh',
    'inc/given.vh',
    'absolute.vh',
    'rom.hex',
    'key.pem',
  ])
    file(name, '// nothing');
  const top = file(
    'top.v',
    `\`include "inc/outer.vh"
    \`include "given.vh"
    \`include "key.pem"
    \`include "${file('absolute.vh')}"
    \`ifdef NEVER
      \`include "unused.vh"
    \`endif
    module m #(FILE = "rom.hex"); initial $readmemh(FILE, words); endmodule`,
  );
  const { files } = readCircuitFiles([top, file('inc/given.vh')]);
  expect(files.map(({ name }) => path.relative(folder, name))).toEqual([
    'top.v',
    'inc/given.vh',
    'inc/outer.vh',
    'inc/inner.vh',
    'rom.hex',
  ]);
});
