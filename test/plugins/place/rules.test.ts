import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { builtInsFor } from '../../../plugins/index.js';
import { placementViolations } from '../../../src/domain/place/check.js';
import { copyPlacement } from '../../../src/domain/place/placement.js';
import { Catalog } from '../../../src/engine/catalog.js';
import { execute } from '../../../src/engine/execution/execute.js';
import { importPlugins } from '../../../src/engine/import-plugins.js';
import { planRun } from '../../../src/engine/plan.js';
import { registerPlugins } from '../../../src/engine/registry.js';
import { chainDef, LEF, readDie, sample, unitRows } from '../../support/dies.js';
import { circuitInput, defOf } from '../../support/layouts.js';
import { describeWith, shared } from '../../support/requirements.js';

const plugins = builtInsFor('place');
const catalog = Catalog.of(registerPlugins(await importPlugins(plugins)));
const BRIEF = {
  genetic: { generations: 3 },
  gats: { generations: 2, iterations: 20 },
  tabu: { iterations: 100 },
  esp: { patience: 2 },
  'fuzzy-sime': { iterations: 10 },
};

/** Runs to a solution, which must be legal. */
async function place(files, algorithm = 'electrostatic', parameters = BRIEF[algorithm]) {
  const spec = planRun(catalog, { problem: 'place', effort: 'fast', algorithm, parameters });
  const link = { cancelled: () => false, publish() {}, enter() {} };
  const { solutions, warnings } = await execute(
    { kind: 'run', plugins, circuit: circuitInput(files), spec },
    link,
  );
  const [{ data, report }] = solutions;
  expect(report.violations).toEqual([]);
  return { ...data, warnings, hpwl: report.metrics.find(({ id }) => id === 'hpwl').value };
}
const placeDef = (def, ...how) => place({ 'die.lef': LEF, 'chain.def': def }, ...how);

const times = (count, masters) =>
  Array.from({ length: count }, (_, at) => masters[at % masters.length]);
const REGIONS = `REGIONS 2 ;
- pen ( 100 0 ) ( 8100 8000 ) ( 100 8000 ) ( 4100 12000 ) + TYPE FENCE ;
- yard ( 16000 14000 ) ( 24000 20000 ) ;
END REGIONS
GROUPS 2 ;
- penned u%1 u%3 + REGION pen ;
- near u%2 + REGION yard ;
END GROUPS`;
const MIXED = [0, 5, 10, 15]
  .map(
    (y) =>
      `ROW a${y} unit 0 ${1000 * y} N DO 60 BY 1 STEP 400 0 ;\nROW b${y} high 0 ${1000 * y + 2000} FS DO 40 BY 1 STEP 600 0 ;`,
  )
  .join('\n');
const OVERLAID = `${unitRows(12, 60)}\nROW d0 twice 12000 2000 N DO 30 BY 1 STEP 400 0 ;\nROW d1 twice 12000 10000 N DO 30 BY 1 STEP 400 0 ;`;
const FREE_PINS = [
  ['p', 0],
  ['q', 0],
  ['r', 19],
];

const DESIGNS = {
  'a fence and a region': chainDef({
    masters: times(150, ['NOT', 'BIG', 'NOT', 'BIG', 'TWICE', 'NOT', 'NOT']),
    more: REGIONS,
  }),
  'rows of two heights and pitches': chainDef({
    masters: times(90, ['NOT', 'HIGH', 'BIG', 'HIGH']),
    rows: MIXED,
  }),
  'rows over rows, and free pins': chainDef({
    masters: times(40, ['NOT', 'BIG', 'TWICE', 'NOT']),
    rows: OVERLAID,
    pins: FREE_PINS,
  }),
};

describeWith(['shared'], 'the judge', () => {
  const algorithms = catalog.algorithms('place').map(({ id }) => id);
  test.each(algorithms.flatMap((id) => Object.keys(DESIGNS).map((design) => [id, design])))(
    'finds %s legal with %s',
    async (algorithm, design) => {
      const def = DESIGNS[design];
      const placement = await placeDef(def, algorithm);
      const folder = mkdtempSync(path.join(tmpdir(), 'netkiln-'));
      // The judge reads no arrays of shapes.
      const texts = [
        LEF.replace(/RECT MASK.*/, ''),
        def,
        defOf(readDie({ 'chain.def': def }), placement),
      ];
      const files = texts.map(
        (text, at) => (writeFileSync(path.join(folder, `${at}`), text), path.join(folder, `${at}`)),
      );
      const verdict = JSON.parse(
        String(spawnSync(shared('judge/placement.py'), ['--lef', ...files]).stdout),
      );
      rmSync(folder, { recursive: true });
      expect(verdict.violations).toEqual([]);
      expect(verdict.hpwl).toBeCloseTo(placement.hpwl, 2);
    },
  );
});

describe('the checker', () => {
  const def = chainDef({
    masters: [...times(11, ['NOT']), 'NOT', 'NOT', 'TWICE', 'ELL + HALO 800 0 0 0'],
    fixed: [
      'notch ELL + FIXED ( 16000 0 ) N',
      'ball BALL + COVER ( 8000 12000 ) N',
      'well WELL + PLACED ( 0 22000 ) FS',
    ],
    rows: OVERLAID.replace('12000 10000', '12000 12000'),
    pins: FREE_PINS.slice(0, 2),
    more: REGIONS.replace(' u%3', ''),
  });
  const { layout } = readDie({ 'chain.def': def });
  const legal = {
    ...Object.fromEntries(
      times(11, ['']).map((_, cell) => [`u${cell}`, [8800 + 800 * cell, 20000, 0]]),
    ),
    ...{ u11: [400, 0, 0], u12: [16000, 16000, 0], u13: [12000, 2000, 0], u14: [10000, 8000, 0] },
  };
  const violations = (changes) => {
    const placement = copyPlacement(layout.given);
    for (const [name, at] of Object.entries<number[]>({ ...legal, ...changes })) {
      const cell = layout.cellNames.indexOf(name);
      [placement.x[cell], placement.y[cell], placement.orientation[cell]] = at;
    }
    return [...placementViolations(layout, placement)];
  };

  test('accepts cells in notches, under a bump and in a region that is no fence', () =>
    expect(
      violations({
        u0: [18000, 2000, 2],
        u2: [9200, 14000, 2],
        u3: [20000, 16000, 0],
      }),
    ).toEqual([]));

  test.each([
    [{ u11: [7600, 0, 0] }, 'is not inside its region pen'],
    [{ u11: [4000, 8000, 0] }, 'is not inside its region pen'],
    [{ u0: [8000, 0, 0] }, 'reaches into the fence pen'],
    [{ u12: [15600, 16000, 0] }, 'is not inside its region yard'],
    [{ u13: [8400, 2000, 0] }, 'is not on rows of its site twice'],
    [{ u13: [20000, 12000, 0] }, 'has its power pin on a ground rail'],
    [{ u0: [17600, 2000, 2] }, 'cell notch overlaps cell u0'],
    [{ u0: [8800, 8000, 0] }, 'cell u0 overlaps the halo of cell u14'],
    [{ well: [400, 22000, 2] }, 'fixed cell well was moved'],
    [{ p: [-5, 0, 0] }, 'pad p is outside the die'],
    [{ p: [0, 0, 0], q: [0, 0, 0] }, 'pad q is where another pad is'],
  ])('objects to %j', (changes, complaint) =>
    expect(violations(changes)).toEqual([expect.stringContaining(complaint)]),
  );
});

test('global placement knows a fence: one that a stretch of a chain fits costs little wire', async () => {
  const fence =
    'REGIONS 1 ;\n- pen ( 8000 8000 ) ( 16000 16000 ) + TYPE FENCE ;\nEND REGIONS\nGROUPS 1 ;\n- g u2%% + REGION pen ;\nEND GROUPS';
  const masters = times(236, ['NOT', 'NOT', 'NOT', 'BIG']).fill('NOT', 200);
  const [free, fenced] = [
    await placeDef(chainDef({ masters })),
    await placeDef(chainDef({ masters, more: fence })),
  ];
  expect(fenced.hpwl).toBeLessThan(1.25 * free.hpwl);
});

test('free pins go to the edge near their cells, each with a shape on a layer that leads in', async () => {
  const def = chainDef({
    masters: ['NOT + FIXED ( 800 12000 ) N', 'NOT + FIXED ( 12000 22000 ) FS', 'NOT'],
    pins: [
      ['p', 2],
      ['q', 1],
    ],
  });
  const written = defOf(readDie({ 'chain.def': def }), await placeDef(def));
  expect(written).toMatch(
    /- q .* LAYER b \( -50 -100 \) \( 50 100 \) \+ PLACED \( 1[123]\d00 23900 \) N/,
  );
  expect(readDie({ 'chain.def': written }).layout.loosePads).toBeUndefined();
});

test.each(['electrostatic', 'annealing'])(
  '%s keeps halos, and off a soft blockage while there is room',
  async (algorithm) => {
    const more = (top) =>
      `BLOCKAGES 1 ;\n- PLACEMENT + SOFT RECT ( 0 0 ) ( 24000 ${top} ) ;\nEND BLOCKAGES`;
    const masters = times(60, ['BIG']).fill('BIG + HALO 400 2000 400 0', 0, 3);
    const roomy = await placeDef(chainDef({ masters, more: more(8000) }), algorithm);
    expect([Math.min(...roomy.y.slice(3)) >= 8000, roomy.warnings]).toEqual([true, []]);
    const { warnings } = await placeDef(chainDef({ masters, more: more(20000) }), algorithm);
    expect(warnings).toEqual([
      expect.stringContaining('soft and partial blockages and soft halos are not kept'),
    ]);
  },
);

test('a partial blockage is filled no more than it allows', async () => {
  const more =
    'BLOCKAGES 1 ;\n- PLACEMENT + PARTIAL 40 RECT ( 0 0 ) ( 24000 12000 ) ;\nEND BLOCKAGES';
  const { y } = await placeDef(chainDef({ masters: times(200, ['NOT']), more }));
  const share = (y.filter((own) => own < 12000).length * 0.8 * 2) / (24 * 12);
  expect(share).toBeGreaterThan(0);
  expect(share).toBeLessThanOrEqual(0.4);
});

test('a placed pad stays on its ring, and what a placement cannot give is named', async () => {
  const def = chainDef({
    masters: ['PADIN + PLACED ( -5000 0 ) E', 'NOT'],
    fixed: ['well WELL'],
    rows: `${unitRows(2, 20)}\nROW west ring -5000 0 E DO 1 BY 8 STEP 0 1000 ;\nROW up unit 20000 0 E DO 1 BY 8 ;`,
    more: 'GROUPS 1 ;\n- g u1 nobody + REGION nowhere ;\nEND GROUPS',
  });
  const { x, warnings } = await placeDef(def);
  expect(x[0]).toBe(-5000);
  expect(warnings.map((warning) => warning.split(': ').at(-1))).toEqual([
    'well',
    'up',
    'nobody',
    'nowhere',
  ]);
});

test.each([
  [
    { masters: times(130, ['BIG']), more: REGIONS.replace('u%1', 'u%1 u%4') },
    'and the other cells in the region pen need 143.7% of the 94 free sites',
  ],
  [
    { masters: ['TWICE', 'NOT'], rows: unitRows(2, 60) },
    'no free place suits the size, rows, rails and region of u0',
  ],
])('what cannot be placed is refused by name (%#)', (design, message) =>
  expect(placeDef(chainDef(design))).rejects.toThrow(message),
);

test('a cell goes in the notch that a Bookshelf .shapes file leaves, however the node is turned', async () => {
  const names = ['nodes', 'nets', 'pl', 'scl', 'shapes'].map((extension) => `ell.${extension}`);
  const { x, y } = await place(Object.fromEntries(names.map((name) => [name, sample(name)])));
  expect([x[0], y[0]]).toEqual([5, 1]);
});

describe('a netlist', () => {
  const netlist = (
    gate,
  ) => `module m(input a, output p, output q, inout VP, inout VG); wire n; assign q = p;
    TWICE tall (.I(a), .O(n), .VP(VP), .VG(VG)); ${gate} endmodule`;
  const GATE = 'NOT \\in/g (.I(n), .O(p), .VP(VP), .VG(VG));';
  const FLOORPLAN = chainDef({
    masters: [],
    fixed: ['well WELL + PLACED ( 4000 0 ) N'],
    pins: [
      ['a', 'a', '+ FIXED ( 0 0 ) N'],
      ['p', 'p', '+ FIXED ( 0 400 ) N'],
    ],
    more: 'REGIONS 1 ;\n- pen ( 20000 20000 ) ( 24000 24000 ) + TYPE FENCE ;\nEND REGIONS\nGROUPS 1 ;\n- g in/* + REGION pen ;\nEND GROUPS',
  });

  test('alone gets rows that suit its rails, and a DEF with its supplies as special nets', async () => {
    const files = { 'die.lef': LEF, 'm.v': netlist(GATE) };
    const def = defOf(readDie(files), await place(files));
    expect(def).toMatch(/SPECIALNETS 2 ;\n- VP \( \* VP \)\s+\( PIN VP \) \+ USE POWER ;/);
    expect(def).toContain('- VG + NET VG + DIRECTION INOUT + SPECIAL + USE GROUND ;');
    expect(def).toContain('- q + NET p + DIRECTION OUTPUT');
  });

  test('alone gets rows of each height that its cells have', async () => {
    const gates = times(40, ['NOT', 'HIGH', 'BIG']).map(
      (master, at) => `${master} g${at} (.I(n${at}), .O(n${at + 1}));`,
    );
    const files = {
      'die.lef': LEF,
      'm.v': `module m(input n0, output n40); ${gates.join(' ')} endmodule`,
    };
    const { layout } = readDie({ 'plan.def': defOf(readDie(files), await place(files)) });
    const siteUnder = (cell) =>
      layout.rows.find(({ bottom }) => bottom === layout.given.y[cell]).site;
    expect(gates.map((_, cell) => siteUnder(cell))).toEqual(times(40, ['unit', 'high', 'unit']));
  });

  test('goes into a floorplan, whose fence, tap and pins hold', async () => {
    const files = { 'die.lef': LEF, 'm.v': netlist(GATE), 'plan.def': FLOORPLAN };
    const placement = await place(files);
    const { layout, placed } = readDie({ 'plan.def': defOf(readDie(files), placement) });
    expect([layout.name, ...layout.cellNames]).toEqual([
      'm',
      'well',
      'tall',
      'in/g',
      'a',
      'p',
      'q',
    ]);
    expect([placed.placement.x[0], placed.placement.x[2] >= 20000, placed.placement.y[4]]).toEqual([
      4000,
      true,
      400,
    ]);
    expect(placement.warnings.map((warning) => warning.split(': ').at(-1))).toEqual([
      'q',
      'VP, VG',
    ]);
  });

  test('with a gate that has no macro is refused by a floorplan', () =>
    expect(
      place({ 'die.lef': LEF, 'm.v': netlist('not g (p, n);'), 'plan.def': FLOORPLAN }),
    ).rejects.toThrow('g is a generic'));
});

test('a block gives way to the members of a region that they need whole', async () => {
  const def = chainDef({
    masters: ['ELL + PLACED ( 0 0 ) N', ...times(14, ['NOT + REGION yard + PLACED ( 0 0 ) N'])],
    more: 'REGIONS 1 ;\n- yard ( 0 0 ) ( 6000 4000 ) ;\nEND REGIONS',
  });
  const { x, y } = await placeDef(def, 'electrostatic', { mode: 'legalise' });
  expect([x[0], y[0]]).toEqual([0, 4000]);
});

describe('where rows leave the die', () => {
  const withDie = (corners) =>
    chainDef({ masters: times(4, ['NOT + PLACED ( 20000 20000 ) N']) }).replace(
      '( 24000 24000 )',
      corners,
    );

  test('no cell goes in a notch', async () => {
    const def = withDie('( 24000 0 ) ( 24000 8000 ) ( 8000 8000 ) ( 8000 24000 ) ( 0 24000 )');
    const { x, y } = await placeDef(def, 'electrostatic', { mode: 'legalise' });
    expect([...x].filter((left, cell) => left >= 8000 && y[cell] >= 8000)).toEqual([]);
  });

  test('those beyond its bounds are named', async () =>
    expect((await placeDef(withDie('( 24000 21000 )'))).warnings).toEqual([
      expect.stringMatching(/beyond the DIEAREA.*: r10, r11$/),
    ]));
});

test("a signal's special wires are named if its cells may move", async () => {
  const more = 'SPECIALNETS 1 ;\n- n0 + ROUTED m2 400 ( 0 0 ) ( * 900 ) ;\nEND SPECIALNETS';
  const { warnings } = await placeDef(chainDef({ masters: ['NOT', 'NOT'], more }));
  expect(warnings).toEqual([expect.stringMatching(/special wires .*: n0$/)]);
});

test("a group's pattern takes no other mark for the divider", () => {
  const more = REGIONS.replace('u%1 u%3', 'in/*');
  const { layout } = readDie({
    'chain.def': chainDef({ masters: [], fixed: ['in/a NOT', 'in.b NOT'], more }),
  });
  expect([0, 1].map((cell) => layout.cellRules.get(cell)?.region)).toEqual([0, undefined]);
});
