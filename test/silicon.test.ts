import { readFileSync } from 'node:fs';
import { judge } from '../bench/measure.js';
import { siliconCases } from '../bench/silicon-cases.js';
import { analyseTiming } from '../src/algorithms/timing/analyse-timing.js';
import { CellCatalogue } from '../src/domain/netlist/cell-catalogue.js';
import { newReading } from '../src/domain/reading.js';
import { readLiberty } from '../src/formats/liberty/read-liberty.js';
import { decodeFiles } from '../src/formats/text/decode.js';
import { readVerilog } from '../src/formats/verilog/read-verilog.js';
import { writeVerilog } from '../src/formats/verilog/write-verilog.js';
import { fromDisk } from './formats/reading.js';
import { served } from './support/api.js';
import { scratch } from './support/circuits.js';
import { cliJson } from './support/cli.js';
import { describeWith } from './support/requirements.js';

describeWith(['shared', 'python3', 'berkeley-abc'], 'taped-out designs', () => {
  const { folder, file } = scratch();
  const api = served();
  const named = (name: string) => siliconCases().find((own) => own.name === name);
  const textOf = (name: string) => decodeFiles([fromDisk(name)], newReading().limits);
  const placementVerdict = ({ lefs }, placed: string) =>
    judge('placement', [...lefs.flatMap((lef) => ['--lef', lef]), placed, placed]);

  test('every one loads with all its cells, and is timed', () => {
    const libraries = new Map();
    for (const { name, liberty, tapedOut } of siliconCases()) {
      if (!libraries.has(liberty))
        libraries.set(liberty, readLiberty(textOf(liberty), newReading()));
      const source = textOf(tapedOut);
      const { design, logic } = readVerilog(
        source,
        new CellCatalogue(libraries.get(liberty)),
        newReading(),
      );
      const masters = (text: string) =>
        text.match(/^ *(sky130|sg13g2)_\w+/gm).map((word) => word.trim());
      expect([name, masters(writeVerilog(design))]).toEqual([name, masters(source[0].text)]);
      expect(analyseTiming(logic).delay).toBeGreaterThan(0.1);
    }
  }, 180_000);

  test('one with latches and supplies is sized, placed and routed from the command line', async () => {
    const design = named('stepper');
    const { tapedOut, logic, liberty, lefs, template, processFolder } = design;
    await cliJson('run', 'size', tapedOut, liberty, '--effort', 'fast', '--out', file('sized.v'));
    expect(judge('equivalence', [tapedOut, file('sized.v'), processFolder])).toMatchObject({
      legal: true,
    });
    expect(readFileSync(file('sized.v'), 'utf8')).toMatch(/tapvpwrvgnd_1 \w+ \(.*\.VPWR\(VPWR\)/);
    const { steps } = await cliJson(
      'flow',
      'cells',
      logic,
      template,
      ...lefs,
      liberty,
      '--effort',
      'fast',
      '--out',
      folder,
    );
    expect(steps.map(({ legal }) => legal)).toEqual([true, true]);
    expect(placementVerdict(design, file('1-placement.def'))).toMatchObject({ legal: true });
  }, 120_000);

  test('one of the other process is partitioned, sized, placed and routed over the API', async () => {
    const design = named('ihp_counter');
    const { logic, liberty, lefs, template, processFolder } = design;
    const circuitId = await api.upload(logic, template, ...lefs, liberty);
    const solve = async (problem: string, startFromRunId?: string) => {
      const { id, status, solution } = await api.finish({
        circuitId,
        problem,
        effort: 'FAST',
        startFromRunId,
      });
      expect([problem, status]).toEqual([problem, 'SUCCEEDED']);
      return { id, saved: file(problem, await (await fetch(solution.files[0].url)).text()) };
    };
    await solve('partition');
    expect(judge('equivalence', [logic, (await solve('size')).saved, processFolder])).toMatchObject(
      { legal: true },
    );
    const placement = await solve('place');
    expect(placementVerdict(design, placement.saved)).toMatchObject({ legal: true });
    await solve('route', placement.id);
  }, 120_000);
});
