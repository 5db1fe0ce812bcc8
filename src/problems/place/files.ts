import { Floor } from '../../domain/place/floor.js';
import { FIXED, TERMINAL, type Layout } from '../../domain/place/layout.js';
import type { Placement } from '../../domain/place/placement.js';
import type { Problems } from '../../domain/problems.js';
import { writeNets } from '../../formats/bookshelf/nets.js';
import { nodeNames, writeNodes } from '../../formats/bookshelf/nodes.js';
import { writePl } from '../../formats/bookshelf/pl.js';
import { writeScl } from '../../formats/bookshelf/scl.js';
import { writeWts } from '../../formats/bookshelf/wts.js';
import { writeDef } from '../../formats/lefdef/write-def.js';
import { renderPlacement } from '../../render/placement.js';
import type { SolutionFile } from '../problem.js';
import { withPlacement } from './design.js';

type File = SolutionFile<Problems['place']>;

function text(extension: string, write: (layout: Layout, placement: Placement) => string): File {
  return {
    name: `placement.${extension}`,
    mediaType: 'text/plain',
    write: ({ layout }, placement) => write(layout, placement),
  };
}

/** Bookshelf has no blockages, so they are cut out of the rows. So are fixed cells that are no rectangles. */
function kindsOf({ kind, cellRules }: Layout): Uint8Array {
  return kind.map((own, cell) => (own === FIXED && cellRules?.get(cell)?.outline ? TERMINAL : own));
}

function rowsOf(layout: Layout): Layout['rows'] {
  const isCut =
    layout.blockages.length > 0 || kindsOf(layout).some((own, cell) => own !== layout.kind[cell]);
  return isCut
    ? new Floor({ ...layout, regions: undefined, thinAreas: undefined }).segments
    : layout.rows;
}

const pl = text('pl', (layout, placement) =>
  writePl(nodeNames(layout), { ...placement, kind: kindsOf(layout) }),
);

/** With the `.pl`, a whole Bookshelf design. */
const design = [
  text('nodes', (layout) => writeNodes(nodeNames(layout), { ...layout, kind: kindsOf(layout) })),
  text('nets', (layout) => writeNets(layout, nodeNames(layout))),
  text('wts', writeWts),
  text('scl', (layout) => writeScl(rowsOf(layout))),
];
const members = [...design, pl].map(({ name }) => name);

export const placeFiles: readonly File[] = [
  {
    name: 'placement.def',
    mediaType: 'text/plain',
    needs: ['technology'],
    write: ({ layout }, placement, _, circuit) =>
      withPlacement(circuit, layout, placement, writeDef),
  },
  pl,
  {
    name: 'placement.svg',
    mediaType: 'image/svg+xml',
    write: ({ layout }, placement, title) => renderPlacement(layout, placement, title),
  },
  { ...text('aux', () => `RowBasedPlacement : ${members.join(' ')}\n`), members },
  ...design,
];
