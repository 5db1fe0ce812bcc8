import { posed } from '../support/solving.js';

const NAMES = ['a:b', '#1', 'UCLA', 'DIMS', '"q"\\', 'é<&>', '7'];

test('a floorplan reads back whatever its blocks and pads are called', async () => {
  const yal = `MODULE m; TYPE GENERAL; DIMENSIONS 0 0 0 3 2 3 2 0; IOLIST; p B 0 1; ENDIOLIST; ENDMODULE;
    MODULE top; TYPE PARENT; DIMENSIONS 0 0 0 9 9 9 9 0; IOLIST; #n:0 PB 0 4; ENDIOLIST;
    NETWORK; ${NAMES.map((name) => `${name} m #n:0;`).join(' ')} ENDNETWORK; ENDMODULE;`;
  const problem = posed('floorplan', { 'odd.yal': yal });
  const found = await problem.run();
  const checked = await problem.check('odd.pl', found.text('floorplan.pl'));
  expect(checked.metrics).toEqual(found.metrics);
});

test('a pipeline reads back whatever its nodes and components are called', async () => {
  const names = [...NAMES, 'node', 'two\nlines', 'a\\\nb', 'a -> b', '\\N'];
  const quoted = (name: string) => `"${name.replace(/["\\]/g, '\\$&')}"`;
  const components = names.map((name, at) => ({ operation: `op${at}`, name, area: 1, delay: 1 }));
  const problem = posed('pipeline', {
    'odd.dot': `digraph { ${names.map((name, at) => `${quoted(name)} [op=op${at}]`).join(' ')} }`,
    'odd.json': JSON.stringify({
      components: [...components, { operation: 'register', name: 'r', area: 1 }],
    }),
  });
  const found = await problem.run();
  for (const file of ['pipeline.dot', 'pipeline.json'])
    expect((await problem.check(file, found.text(file))).data).toEqual(found.data);
});
