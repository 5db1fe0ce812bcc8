import type { Circuit } from '../domain/circuit.js';
import { adoptLayout } from '../domain/design/adopt-layout.js';
import type { Design } from '../domain/design/design.js';
import { laidOut, takesRoom, type LaidOut } from '../domain/design/laid-out.js';
import { freePortsOf, layoutViewOf } from '../domain/design/layout-view.js';
import { listed, type Mismatch } from '../domain/design/mismatch.js';
import { PadPlaces } from '../domain/design/pad-places.js';
import { designViews } from '../domain/design/views.js';
import { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import type { Notice } from '../domain/netlist/notices.js';
import { isLegal } from '../domain/place/check.js';
import type { DefSource, Layout } from '../domain/place/layout.js';
import { isComplete } from '../domain/place/placement.js';
import { FIRST_EDITION, type Reading } from '../domain/reading.js';
import { readDef } from './lefdef/read-def.js';
import { invalidFile, type TextFile } from './text/text-file.js';

/** The views of a DEF, alone or with the netlist that the circuit already has. */
export function defViews([file]: readonly TextFile[], reading: Reading, circuit: Circuit): Circuit {
  const { technology, library, design: netlist } = circuit;
  if (!technology) throw invalidFile(file, 'this .def file needs its .lef files as well');
  if (circuit.layout ?? (circuit.hypergraph && !netlist))
    throw invalidFile(
      file,
      'a circuit has one design, and only a netlist may come with a .def file',
    );
  const def = readDef(file, new CellCatalogue(library, technology), technology, reading);
  const warn = (reason: string, kind?: string): void =>
    reading.warnings.add(reason, { kind, at: () => ({ file: file.name }) });
  const report: Mismatch = (what, names) => {
    if (names.length > 0) warn(`${what}: ${listed(names)}`);
  };
  const views = (laid: LaidOut, keepsCells = true): Circuit =>
    layoutViews(laid, def.source, reading.edition, keepsCells, report);

  if (!netlist) {
    const notices: Notice[] = [];
    const own = designViews(def.design, (notice) => notices.push(notice));
    // Without a library it is only a guess which cells break a loop.
    const hasLogic =
      own.logic !== undefined && own.netlist.library.cells.some((cell) => !cell.isAbstract);
    if (hasLogic) for (const { reason, kind } of notices) warn(reason, kind);
    return { ...own, logic: hasLogic ? own.logic : undefined, ...views(def) };
  }
  // In the first edition a netlist only gave the signals of the DEF's nets.
  const unmapped = reading.edition === FIRST_EDITION ? undefined : withoutMacros(netlist);
  if (unmapped?.length !== 0) {
    report(
      'the DEF is used as it is, since the LEF files have no macro for these masters of the netlist',
      unmapped ?? [],
    );
    return { layoutDesign: def.design, ...views(def) };
  }
  const keepsCells = adoptLayout(netlist, def, report);
  return views(laidOut(netlist) ?? def, keepsCells);
}

function withoutMacros(design: Design): string[] {
  const bare = design
    .instances()
    .filter((id) => !design.masterOf(id).macro && takesRoom(design, id));
  return [...new Set(Array.from(bare, (instance) => design.masterOf(instance).name))];
}

/** The layout that a placer gets has places for the free ports. A placed one leaves them out. */
function layoutViews(
  laid: LaidOut,
  source: DefSource,
  edition: number,
  keepsCells: boolean,
  report: Mismatch,
): Circuit {
  const withSource = (layout: Layout): Layout => ({
    ...layout,
    physical: layout.physical && { ...layout.physical, source },
  });
  const bare = withSource(layoutViewOf(laid, edition));
  const placement = bare.given;
  const isPlaced = isComplete(placement) && (keepsCells || isLegal(bare, placement));
  const placed = isPlaced ? { layout: bare, placement } : undefined;
  const free = edition === FIRST_EDITION ? new Int32Array() : freePortsOf(laid);
  if (free.length === 0) return { layout: bare, placed };

  const names = Array.from(free, (port) => laid.design.ports[port].name);
  const places = new PadPlaces(laid, bare.die).find(free);
  if (!places)
    report("the die's edge has no room for these pins, which stay without a position", names);
  else if (placed) report('only placement counts these pins, which have no position', names);
  return { layout: places ? withSource(layoutViewOf(laid, edition, places)) : bare, placed };
}
