import { NetkilnError } from '../../domain/errors.js';
import { boundsOf, cornersOf } from '../../domain/place/geometry.js';
import { coreOf, FIXED, MOVABLE, TERMINAL, type Layout } from '../../domain/place/layout.js';
import { cellBox, unplaced } from '../../domain/place/placement.js';
import type { Reading } from '../../domain/reading.js';
import { quote, stemOf } from '../text/text-file.js';
import type { Members } from './members.js';
import { readNets } from './nets.js';
import { readNodes } from './nodes.js';
import { readPl } from './pl.js';
import { readScl } from './scl.js';
import { readShapes } from './shapes.js';
import { readWts } from './wts.js';

/** A fixed node no larger than this stands for a pin, and blocks nothing. */
const PIN_SIZE = 1;

/** Reads a row-based design: `.nodes`, `.nets` and `.scl`, and `.pl`, `.wts` and `.shapes` if they are there. */
export function readBookshelf(members: Members, { limits, warnings }: Reading): Layout {
  const nodesFile = members.require('nodes');
  const nodes = readNodes(nodesFile, limits);
  const wiring = readNets(members.require('nets'), nodes, limits);
  const rows = readScl(members.require('scl'));
  const { index, width, height, kind } = nodes;
  const cellNames = [...index.keys()];

  const pl = kind.some((own) => own !== MOVABLE) ? members.require('pl') : members.find('pl');
  const listed = pl && readPl(pl, index);
  const { x, y, orientation } = listed ?? unplaced(index.size);
  const given = { x, y, orientation };
  const corners = cornersOf(coreOf({ rows }));
  for (let cell = 0; cell < index.size; cell++) {
    kind[cell] = Math.max(kind[cell], listed?.kind[cell] ?? MOVABLE);
    if (kind[cell] === MOVABLE) continue;
    if (Number.isNaN(x[cell])) {
      const reason = `the fixed node ${quote(cellNames[cell])} has no position`;
      throw new NetkilnError('INVALID_FILE', reason, { file: pl?.name });
    }
    if (kind[cell] === FIXED && Math.max(width[cell], height[cell]) <= PIN_SIZE)
      kind[cell] = TERMINAL;
    corners.push(...cornersOf(cellBox(nodes, given, cell)));
  }

  for (const name of members.absent())
    warnings.add(`the .aux file names ${quote(name)}, which is not used`, { kind: 'member' });
  if (listed?.dimensions.size)
    warnings.add('DIMS is not used: a node has the size that the .nodes file gives', {
      at: () => ({ file: pl?.name }),
    });
  const shapes = members.find('shapes');

  return {
    ...wiring,
    name: stemOf(nodesFile.name),
    cellCount: index.size,
    cellNames,
    width,
    height,
    kind,
    netWeight: readWts(members.find('wts'), wiring, index, warnings),
    given,
    die: boundsOf(corners),
    rows,
    blockages: [],
    cellRules: shapes && readShapes(shapes, nodes, given),
  };
}
