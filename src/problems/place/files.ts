import { Floor } from '../../domain/place/floor.js';
import type { Layout } from '../../domain/place/layout.js';
import type { Placement } from '../../domain/place/placement.js';
import type { Problems } from '../../domain/problems.js';
import { writeNets } from '../../formats/bookshelf/nets.js';
import { writeNodes } from '../../formats/bookshelf/nodes.js';
import { writePl } from '../../formats/bookshelf/pl.js';
import { writeScl } from '../../formats/bookshelf/scl.js';
import { writeWts } from '../../formats/bookshelf/wts.js';
import { writeDef } from '../../formats/lefdef/write-def.js';
import { renderPlacement } from '../../render/placement.js';
import type { SolutionFile } from '../problem.js';

type File = SolutionFile<Problems['place']>;

function text(extension: string, write: (layout: Layout, placement: Placement) => string): File {
  return {
    name: `placement.${extension}`,
    mediaType: 'text/plain',
    write: ({ layout }, placement) => write(layout, placement),
  };
}

const pl = text('pl', ({ cellNames, kind }, placement) =>
  writePl(cellNames, { ...placement, kind }),
);

/** With the `.pl`, a whole Bookshelf design. It has no blockages, so they are cut out of the rows. */
const design = [
  text('nodes', (layout) => writeNodes(layout.cellNames, layout)),
  text('nets', (layout) => writeNets(layout, layout.cellNames)),
  text('wts', writeWts),
  text('scl', (layout) =>
    writeScl(layout.blockages.length > 0 ? new Floor(layout).segments : layout.rows),
  ),
];
const members = [...design, pl].map(({ name }) => name);

export const placeFiles: readonly File[] = [
  { ...text('def', writeDef), needs: ['technology'] },
  pl,
  {
    name: 'placement.svg',
    mediaType: 'image/svg+xml',
    write: ({ layout }, placement, title) => renderPlacement(layout, placement, title),
  },
  { ...text('aux', () => `RowBasedPlacement : ${members.join(' ')}\n`), members },
  ...design,
];
