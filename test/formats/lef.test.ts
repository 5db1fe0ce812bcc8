import { spacingOf } from '../../src/domain/place/layers.js';
import { DEF, LEF, readDie } from '../support/dies.js';

const readLef = (lef = LEF, more = {}, edition = undefined) =>
  readDie({ 'die.lef': lef, 'die.def': DEF, ...more }, edition);
const { technology, warnings } = readLef();

test('an ordinary LEF and DEF give no warning', () => expect(warnings).toEqual([]));

test('layers keep their rules', () => {
  const [a, ab, b] = ['a', 'ab', 'b'].map((name) => technology.stack.get(name));
  expect([...technology.stack.values()].map(({ type }) => type).join(' ')).toBe(
    'masterslice routing cut routing cut routing overlap',
  );
  expect(a).toMatchObject({ width: 0.1, offset: [0.2, 0.2], minArea: 0.05, resistance: 0.2 });
  expect(a.antenna).toMatchObject([
    {
      name: 'DIFFAREARATIO',
      oxide: 2,
      value: [
        [0, 400],
        [0.5, 2000],
      ],
    },
  ]);
  expect(a.otherRules).toContain('SPACING 0.15 ENDOFLINE 0.1 WITHIN 0.05');
  expect([spacingOf(a, 0.1), spacingOf(a, 0.6), spacingOf(b, 0.9), spacingOf(b, 2)]).toEqual([
    0.1, 0.3, 0.1, 0.25,
  ]);
  expect(ab).toMatchObject({ resistance: 4, enclosures: [{ side: 'below', overhang: [0, 0.04] }] });
  expect(technology.viaRules.get('ARRAYS').layers[2].cutPitch).toEqual([0.3, 0.3]);
  expect(technology.wireRules.get('thick').layers.get('b')).toEqual({ width: 0.3, spacing: 0.2 });
});

test('macros keep their class, rails, outline and pins', () => {
  const macro = (name) => technology.macros.get(name);
  expect([macro('NOT').rails, macro('TWICE').rails]).toEqual([
    ['ground', 'power'],
    ['power', 'power'],
  ]);
  expect(macro('BALL')).toMatchObject({ macroClass: 'cover', subclass: 'bump', isCore: false });
  expect(macro('BIG').pins.get('O')).toMatchObject({ direction: 'output', isTristate: true });
  expect(macro('NOT').pins.get('I').antenna).toMatchObject([
    { name: 'GATEAREA', value: 0.1, layer: 'a' },
  ]);
  expect(macro('ELL').outline).toMatchObject([
    { left: -3, bottom: -2, right: 3, top: 0 },
    { left: -3, bottom: 0, right: -1, top: 2 },
  ]);
  expect([...macro('ELL').pins.keys()]).toEqual(['I', 'O', 'D[1]']);
  expect(
    macro('ELL')
      .pins.get('O')
      .ports.map((shapes) => shapes.length),
  ).toEqual([2, 3]);
  expect(technology.sites.get('ring').isPad).toBe(true);
});

test('keywords may be in any case', () => {
  const names = /^(AB|BC|ARRAYS|NOT|BIG|HIGH|TWICE|WELL|GAP|ELL|BALL|PADIN|OVERLAP|I|O|D|VP|VG)$/;
  const lower = (text) =>
    text.replace(/\b[A-Z]\w*/g, (word) => (names.test(word) ? word : word.toLowerCase()));
  const other = readLef(lower(LEF), { 'die.def': lower(DEF) });
  expect(other.warnings).toEqual([]);
  expect(other.technology.macros).toEqual(technology.macros);
  const { rows, given, kind, cellRules, netStart, blockages } = readLef().layout;
  expect(other.layout).toMatchObject({ rows, given, kind, cellRules, netStart, blockages });
});

test.each([
  ['THICKNESS 0.3', 'FOO 1', 'die.lef:12:15: "FOO" in a LAYER is not used'],
  ['AREA 0.05', 'AREA wide', 'this AREA is not used: expected a number, found "wide"'],
  ['AREA 0.05 ;', 'AREA 0.05', '"THICKNESS" in AREA is not used'],
  ['PROPERTY maker', 'PROPERTY LEF58_EDGETYPE', '"LEF58_EDGETYPE" is not used'],
  ['SIZE 0.6 BY 3 ;', 'SIZE 0.6 BY 3 ; ROWPATTERN unit N ;', '"ROWPATTERN" in a SITE'],
  ['LAYER c ; RECT 0 3', 'LAYER z ; RECT 0 3', 'no LEF file defines the layer "z"'],
  ['DO 3 BY 2', 'DO 30000 BY 20000', 'too many shapes, and counts as solid'],
  ['END LIBRARY', 'MACRO GAP SIZE 1 BY 2 ; END GAP', '"GAP" replaces an earlier one'],
])('with %s as %s, a warning says so', (from, to, warning) => {
  expect(readLef(LEF.replace(from, to)).warnings).toEqual([expect.stringContaining(warning)]);
});

test("the units are the technology's, and in the first edition the last file's", () => {
  const block = { 'block.lef': 'UNITS DATABASE MICRONS 2000 ; END UNITS' };
  const units = (edition) => readLef(LEF, block, edition).technology.unitsPerMicron;
  expect([units(2), units(1)]).toEqual([1000, 2000]);
});
