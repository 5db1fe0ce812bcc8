import type { Blockage, Group, Lines, SiteRow, Tracks } from '../../domain/design/plan.js';
import { unescaped } from '../../domain/design/wording.js';
import { boundsOf, boxesOf, type Box, type Point } from '../../domain/place/geometry.js';
import { spacingOf, type Shape, type Via, type WireRule } from '../../domain/place/layers.js';
import type { Region } from '../../domain/place/layout.js';
import { inUnits, type Technology } from '../../domain/place/technology.js';
import { invalidAt, quote, suggestion } from '../text/text-file.js';
import { GeneratedVia } from './arrays.js';
import type { DefScanner } from './def-scanner.js';
import type { Draft } from './scanner.js';

// Each of these reads a statement from after its keyword, or an entry from after its dash, and its `;`.

export function readRow(scanner: DefScanner, { sites }: Technology): SiteRow {
  const name = unescaped(scanner.word('a name'));
  const place = scanner.place();
  const site = unescaped(scanner.word('a site'));
  if (!sites.has(site)) {
    const hint = suggestion(site, sites.keys());
    throw invalidAt(place, `${quote(site)} is not a site of the LEF files${hint}`);
  }
  const [origin, orientation] = [scanner.point(), scanner.orientation()];
  let count: Point = [1, 1];
  if (scanner.accept('DO')) {
    const across = scanner.number('a number of sites', 0);
    scanner.expect('BY');
    count = [across, scanner.number('a number of sites', 0)];
    if (across > 1 && count[1] > 1) throw scanner.error('a row is one site high, or one site wide');
  }
  const step: [number, number] = [scanner.accept('STEP') ? scanner.number('a step', 0) : 0, 0];
  if (scanner.atNumber()) step[1] = scanner.number('a step');
  if (scanner.token !== ';' && scanner.token !== '+') throw scanner.unexpected('";"');
  scanner.clauses('a row', () => false, ['PROPERTY']);
  return { name, site, origin, orientation, count, step };
}

function linesAt(scanner: DefScanner): Lines {
  const [axis, start] = [scanner.oneOf(['x', 'y']), scanner.number('a coordinate')];
  scanner.expect('DO');
  const count = scanner.number('a count', 0);
  scanner.expect('STEP');
  return { axis, start, count, step: scanner.number('a step', 0) };
}

export function readGcells(scanner: DefScanner): Lines {
  const lines = linesAt(scanner);
  scanner.expect(';');
  return lines;
}

export function readTracks(scanner: DefScanner): Tracks {
  const lines = linesAt(scanner);
  if (scanner.accept('MASK')) scanner.number('a mask');
  scanner.accept('SAMEMASK');
  const layers = scanner.accept('LAYER') ? scanner.rest() : [];
  scanner.expect(';');
  return { ...lines, layers };
}

export function readVia(scanner: DefScanner): Via {
  const name = scanner.word('a name');
  const generated = new GeneratedVia(scanner);
  const parameters = generated.readers();
  const shapes: Shape[] = [];
  function readShapes(): void {
    const layer = scanner.word('a layer');
    if (scanner.accept('+')) scanner.expect('MASK');
    while (scanner.token !== '(') scanner.word('a point');
    for (const box of boxesOf(scanner.points())) shapes.push({ layer, ...box });
  }
  scanner.clauses(
    'a via',
    (keyword) => {
      if (keyword === 'RECT' || keyword === 'POLYGON')
        return scanner.optionalClause(keyword, readShapes);
      return keyword in parameters && scanner.optionalClause(keyword, parameters[keyword]);
    },
    ['PATTERNNAME'],
  );
  return { name, isDefault: false, shapes: [...shapes, ...generated.shapes()] };
}

export function readWireRule(scanner: DefScanner): WireRule {
  const name = scanner.word('a name');
  const layers = new Map<string, { width: number; spacing?: number }>();
  const vias: string[] = [];
  function readLayer(): void {
    const layer = scanner.word('a layer');
    scanner.expect('WIDTH');
    const own: { width: number; spacing?: number } = { width: scanner.number('a width', 0) };
    for (let word; (word = scanner.choice(['diagwidth', 'spacing', 'wireext']));) {
      const value = scanner.number('a length', 0);
      if (word === 'spacing') own.spacing = value;
    }
    layers.set(layer, own);
  }
  scanner.clauses(
    'a rule',
    (keyword) => {
      if (keyword === 'LAYER') return scanner.optionalClause(keyword, readLayer);
      const isVia = keyword === 'VIA' || keyword === 'VIARULE';
      return isVia && scanner.optionalClause(keyword, () => vias.push(scanner.word('a via')));
    },
    ['HARDSPACING', 'MINCUTS', 'PROPERTY'],
  );
  return { name, layers, vias };
}

export function readRegion(scanner: DefScanner): Region {
  const name = unescaped(scanner.word('a name'));
  const corners = scanner.points();
  if (corners.length % 2 === 1) throw scanner.unexpected('the other corner of a rectangle');
  const boxes = corners.flatMap((corner, at) =>
    at % 2 === 1 ? boundsOf([corners[at - 1], corner]) : [],
  );
  let type: Region['type'];
  const readType = (): unknown => (type = scanner.oneOf(['fence', 'guide']));
  scanner.clauses(
    'a region',
    (keyword) => keyword === 'TYPE' && scanner.optionalClause(keyword, readType),
    ['PROPERTY'],
  );
  return { name, type, boxes };
}

export function readGroup(scanner: DefScanner): Group {
  const name = unescaped(scanner.word('a name'));
  const members: string[] = [];
  while (scanner.token !== '+' && scanner.token !== ';') members.push(scanner.word('";"'));
  let region: string | undefined;
  let clauses = '';
  scanner.clauses('a group', (keyword, start) => {
    if (keyword === 'REGION' && scanner.token !== '(') {
      region = unescaped(scanner.word('a region'));
      return true;
    }
    if (keyword !== 'PROPERTY') scanner.warnUnused(`${quote(keyword)} of a group`);
    scanner.skipClause();
    clauses += ` ${scanner.textFrom(start)}`;
    return true;
  });
  return { name, members, region, clauses };
}

export function readBlockage(
  scanner: DefScanner,
  { stack }: Technology,
  unitsPerMicron: number,
): Blockage {
  const layer = scanner.accept('LAYER') ? scanner.word('a layer') : undefined;
  const boxes: Box[] = [];
  const blockage: Draft<Blockage> = { layer, boxes };
  while (!scanner.accept(';')) {
    const place = scanner.place();
    const word = scanner.word('";"').toLowerCase();
    if (word === 'rect' || word === 'polygon') boxes.push(...boxesOf(scanner.points()));
    else if (word === 'soft' || word === 'slots' || word === 'fills') blockage.limit = word;
    else if (word === 'component') blockage.component = scanner.word('a component');
    else if (word === 'spacing') blockage.spacing = scanner.number('a spacing', 0);
    else if (word === 'mask') scanner.number('a mask');
    else if (word === 'partial') {
      blockage.limit = word;
      blockage.density = scanner.atNumber() ? scanner.number('a percentage', 0) : 0;
    } else if (word === 'designrulewidth') {
      const [rules, width] = [stack.get(layer ?? ''), scanner.number('a width', 0)];
      blockage.spacing = rules && inUnits(spacingOf(rules, width / unitsPerMicron), unitsPerMicron);
    } else if (!['+', 'placement', 'pushdown', 'exceptpgnet'].includes(word)) {
      scanner.warnUnused(`${quote(word.toUpperCase())} in a blockage`, place, 'in a blockage');
    }
  }
  return blockage;
}
