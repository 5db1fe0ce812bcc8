import { mirrorTallCells } from '../../../src/algorithms/place/detail/mirror-tall-cells.js';
import { Claims } from '../../../src/algorithms/place/global/claims.js';
import { withCrowdedRegionsFenced } from '../../../src/algorithms/place/global/crowded-regions.js';
import { legalise } from '../../../src/algorithms/place/legalise/legalise.js';
import { placementViolations } from '../../../src/domain/place/check.js';
import { Floor } from '../../../src/domain/place/floor.js';
import { copyPlacement } from '../../../src/domain/place/placement.js';
import { chainDef, LEF, unitRows } from '../../support/dies.js';
import { instanceOf } from '../../support/layouts.js';

const chain = (masters, more = '') =>
  instanceOf({ 'die.lef': LEF, 'chain.def': chainDef({ masters, more }) });
const tallAt = (x) => `TWICE + PLACED ( ${x} 2000 ) N`;

test('tall cells that overlap share the way apart', () => {
  const instance = chain([8000, 8800].map(tallAt));
  const { x, y } = legalise(instance, instance.layout.given).seating.placement;
  expect([...x, ...y]).toEqual([7600, 9200, 2000, 2000]);
});

test('a tall cell is mirrored if that shortens its nets', () => {
  const instance = chain([tallAt(8000), 'NOT + FIXED ( 20000 0 ) N']);
  const placement = copyPlacement(instance.layout.given);
  mirrorTallCells(instance, placement, instance.layout.netWeight);
  expect([...placement.orientation]).toEqual([1, 0]);
});

test('a tall cell claims half a usual cell more than its width', () => {
  const { layout } = chain(['TWICE', 'NOT', 'NOT']);
  expect([...new Claims(layout, new Floor(layout), 0, 1, Infinity).width]).toEqual([
    2000, 800, 800,
  ]);
});

test.each([
  [2, undefined],
  [4, 'fence'],
])('a region for five cells with %d members is spread as %s', (members, type) => {
  const masters = Array(8).fill('NOT').fill('NOT + REGION yard', 0, members);
  const { layout } = chain(masters, 'REGIONS 1 ;\n- yard ( 0 0 ) ( 4000 2000 ) ;\nEND REGIONS');
  expect(withCrowdedRegionsFenced(layout).regions[0].type).toBe(type);
});

test('tall cells of opposite rails fill the rows without interlocking', () => {
  const [twice] = /MACRO TWICE[^]*END TWICE/.exec(LEF);
  const other = twice
    .replaceAll('TWICE', 'OTHER')
    .replace(/POWER|GROUND/g, (use) => (use === 'POWER' ? 'GROUND' : 'POWER'));
  const masters = [...Array(6).fill('TWICE'), ...Array(9).fill('OTHER')];
  const def = chainDef({
    masters: masters.map((master) => `${master} + PLACED ( 0 0 ) N`),
    rows: unitRows(6, 24),
  });
  const instance = instanceOf({ 'die.lef': LEF, 'other.lef': other, 'chain.def': def });
  const { placement } = legalise(instance, instance.layout.given).seating;
  expect([...placementViolations(instance.layout, placement)]).toEqual([]);
});
