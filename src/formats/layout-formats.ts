import type { Circuit } from '../domain/circuit.js';
import { isLegal } from '../domain/place/check.js';
import { libraryOf } from '../domain/place/lef-library.js';
import type { Reading } from '../domain/reading.js';
import { Members } from './bookshelf/members.js';
import { readBookshelf } from './bookshelf/read-bookshelf.js';
import { readBlocks } from './floorplan/read-blocks.js';
import { readLef } from './lefdef/read-lef.js';
import type { TextFile } from './text/text-file.js';

/** A `.pl` lists every node even before placement, so only a legal one counts as placed. */
export function bookshelfViews(files: readonly TextFile[], reading: Reading): Circuit {
  const members = new Members(files);
  if (members.find('blocks')) {
    const { outline, ...blockDesign } = readBlocks(members, reading);
    return { blockDesign, blockOutline: outline };
  }
  const layout = readBookshelf(members, reading);
  const placement = layout.given;
  return { layout, placed: isLegal(layout, placement) ? { layout, placement } : undefined };
}

/** Without Liberty files, the macros also serve a netlist as its library. */
export function lefViews(files: readonly TextFile[], reading: Reading, circuit: Circuit): Circuit {
  const technology = readLef(files, reading);
  return { technology, library: circuit.library ?? libraryOf(technology) };
}
