import { fuzz } from '../../bench/fuzz/fuzz.js';
import { FORMATS } from '../../src/formats/format-table.js';
import { allProblems } from '../../src/problems/index.js';

test('every mutant of every format gives a result or a located error', async () => {
  const { targets, faults } = await fuzz({
    inputs: 40,
    seed: Number(process.env.PROPERTY_SEED ?? 1),
  });
  expect(faults.map(({ target, input, fault }) => `${target}, input ${input}: ${fault}`)).toEqual(
    [],
  );

  const names = [...targets.keys()];
  const isFuzzed = (extension) =>
    names.some((name) => `.${name.split(' ')[0]}`.endsWith(`.${extension}`));
  expect(
    FORMATS.map(({ extensions }) => extensions[0]).filter((extension) => !isFuzzed(extension)),
  ).toEqual([]);
  expect(
    allProblems().filter(({ id }) => !names.some((name) => name.includes(` of ${id} `))),
  ).toEqual([]);
}, 180_000);
