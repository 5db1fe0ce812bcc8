import type { Circuit } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import type { Hypergraph } from '../domain/hypergraph.js';
import { CellCatalogue } from '../domain/netlist/cell-catalogue.js';
import { withOneSite } from '../domain/netlist/restrictions.js';
import { FIRST_EDITION, type Reading } from '../domain/reading.js';
import { readComponents } from './dataflow/read-components.js';
import { readDataflow } from './dataflow/read-dataflow.js';
import { defViews } from './def-views.js';
import { readYal } from './floorplan/read-yal.js';
import { readSupplements } from './floorplan/supplement.js';
import { readGateMatrix } from './gate-matrix.js';
import { readHypergraphFile } from './hypergraph-file.js';
import { readIdleProfile } from './idle-csv.js';
import { bookshelfViews, lefViews } from './layout-formats.js';
import { readLiberty } from './liberty/read-liberty.js';
import { readAreas, readNet } from './net-are.js';
import { readAiger } from './netlist/read-aiger.js';
import { readBench } from './netlist/read-bench.js';
import { readBlif } from './netlist/read-blif.js';
import { readYosysJson } from './netlist/read-yosys-json.js';
import { readFixedBlocks } from './partition.js';
import { readPla } from './pla.js';
import { readProcess } from './process-json.js';
import { readGrid } from './route/read-grid.js';
import type { TextFile } from './text/text-file.js';
import { readVerilog } from './verilog/read-verilog.js';

export interface Format {
  /** As written in messages; the first is the usual one. */
  readonly extensions: readonly string[];
  /** A circuit has exactly one design. Other files serve it. */
  readonly isDesign?: boolean;
  /** Set on a design that may also come with a netlist of the same circuit. */
  readonly joinsNetlist?: boolean;
  /** Whether one circuit may have several files of this format. */
  readonly repeats?: boolean;
  /** Matches the opening lines, once they are trimmed and rid of comments and blank lines. */
  readonly signature: RegExp;
  /** Set if a valid file can look like another format, so that content never overrules the name. */
  readonly trustsName?: boolean;
  /** Set if its signature is a narrower case of another's, and wins for a file that names neither. */
  readonly isNarrower?: boolean;
  /** The views that the files add to those read so far. */
  read(files: readonly TextFile[], reading: Reading, circuit: Circuit): Circuit;
}

function hypergraphFor(file: TextFile, { hypergraph }: Circuit): Hypergraph {
  if (hypergraph) return hypergraph;
  const reason = 'this file needs a design that has a hypergraph';
  throw new NetkilnError('INVALID_FILE', reason, { file: file.name });
}

const catalogueOf = ({ library, technology }: Circuit): CellCatalogue =>
  new CellCatalogue(library, technology);

function componentViews(
  files: readonly TextFile[],
  reading: Reading,
  { componentLibrary }: Circuit,
): Circuit {
  return { componentLibrary: readComponents(files, componentLibrary !== undefined, reading) };
}

/**
 * Every input format, in the order of reading: a format comes after those that it needs. The bundle
 * defers this module's imports, so a reader is loaded when a `read` first calls it.
 */
export const FORMATS: readonly Format[] = [
  {
    extensions: ['lib', 'liberty'],
    repeats: true,
    signature: /^library\s?\(/i,
    read: (files, reading) => ({ library: readLiberty(files, reading) }),
  },
  {
    extensions: ['lef', 'tlef'],
    repeats: true,
    signature: /^(MACRO|LAYER|SITE) \S+\n(CLASS|TYPE|SIZE|SYMMETRY|FOREIGN|ORIGIN) /im,
    read(files, reading, circuit) {
      const views = lefViews(files, reading, circuit);
      if (!circuit.library || !views.technology || reading.edition === FIRST_EDITION) return views;
      return { ...views, library: withOneSite(circuit.library, views.technology) };
    },
  },
  {
    extensions: ['process.json'],
    repeats: true,
    signature:
      /^\{(?![^]*"(blocks|timing|components)")[^]*"(dontUse|layers|boundary|supplies|taps)" ?:/,
    read: (...given) => readProcess(...given),
  },
  {
    extensions: ['bench'],
    isDesign: true,
    signature: /^((in|out)put ?\(|[^\s=]+ ?= ?\w+ ?\()/i,
    read: ([file], reading, circuit) => readBench(file, catalogueOf(circuit), reading),
  },
  {
    extensions: ['blif', 'eblif'],
    isDesign: true,
    signature: /^\.(model|inputs|outputs|names)\b/i,
    read: ([file], reading, circuit) => readBlif(file, catalogueOf(circuit), reading),
  },
  {
    extensions: ['aig', 'aag'],
    isDesign: true,
    signature: /^a[ai]g( \d+){5}/i,
    read: ([file], reading, circuit) => readAiger(file, catalogueOf(circuit), reading),
  },
  {
    extensions: ['pla'],
    isDesign: true,
    signature: /^\.(i|o|ilb|ob|p|type) |^(.*\n){1,3}\.i \d+\n/i,
    read: ([file], reading) => ({ pla: readPla(file, reading) }),
  },
  {
    extensions: ['v', 'vg', 'sv', 'verilog', 'vh', 'svh'],
    isDesign: true,
    repeats: true,
    signature: /^(`.*\n|\(\*.*\n)*(\(\*.*\*\) ?)?module\s[^;]*[(;]/,
    read: (files, reading, circuit) => readVerilog(files, catalogueOf(circuit), reading),
  },
  {
    extensions: ['hgr', 'hmetis', 'graph', 'metis', 'mgraph'],
    isDesign: true,
    signature: /^\d+ \d+( \d+){0,2}(\n\d[\d ]*(\n|$)|$)/,
    read: ([file], reading) => ({ hypergraph: readHypergraphFile(file, reading) }),
  },
  {
    extensions: ['netD', 'net'],
    isDesign: true,
    signature: /^(-?\d+\n){5}\S+ s\b/i,
    read: ([file], reading) => ({ hypergraph: readNet(file, reading) }),
  },
  {
    extensions: ['aux', 'nodes', 'blocks', 'block', 'nets', 'pl', 'scl', 'wts', 'shapes'],
    isDesign: true,
    repeats: true,
    signature:
      /^(UC(LA|SC) (nodes|blocks|nets|pl|scl|wts)\b|(RowBasedPlacement|Outline|NumNets) ?:|shapes \d\.\d)/i,
    read: (files, reading) => bookshelfViews(files, reading),
  },
  {
    extensions: ['yal'],
    isDesign: true,
    signature: /^MODULE \S+ ?;\s?TYPE /i,
    read: ([file], reading) => ({ blockDesign: readYal(file, reading) }),
  },
  {
    extensions: ['dot', 'gv'],
    isDesign: true,
    signature: /^(strict\s)?digraph\b/i,
    read: ([file], reading) => ({ dataflow: readDataflow(file, reading) }),
  },
  {
    extensions: ['gm', 'mosp'],
    isDesign: true,
    isNarrower: true,
    trustsName: true,
    signature: /^\d+[ ,;]+\d+[ ,;]*\n[01]([ ,;]+[01])*[ ,;]*(\n|$)/,
    read: ([file], { limits }) => ({ gateMatrix: readGateMatrix(file, limits) }),
  },
  {
    extensions: ['json'],
    repeats: true,
    signature: /^\{\s?"(blocks|timing|components)"/,
    read: (files, reading, circuit) =>
      circuit.dataflow ? componentViews(files, reading, circuit) : readSupplements(files, circuit),
  },
  {
    extensions: ['json'],
    isDesign: true,
    signature: /^\{\s?"(creator|modules)"/,
    read: ([file], reading, circuit) => readYosysJson(file, catalogueOf(circuit), reading),
  },
  {
    extensions: ['def'],
    isDesign: true,
    joinsNetlist: true,
    signature: /^((VERSION|NAMESCASESENSITIVE|DIVIDERCHAR|BUSBITCHARS) .*\n)*DESIGN \S+ ?;/i,
    read: (...given) => defViews(...given),
  },
  {
    extensions: ['gr'],
    isDesign: true,
    signature: /^grid \d+ \d+/i,
    read: ([file], { limits }) => ({ routingGrid: readGrid(file, limits) }),
  },
  {
    extensions: ['are'],
    signature: /^[ap]\d+ \d+(\n|$)/i,
    read: ([file], _, circuit) => ({ hypergraph: readAreas(file, hypergraphFor(file, circuit)) }),
  },
  {
    extensions: ['fix'],
    // Without a free vertex it could as well be a solution.
    signature: /^(?=[-\d\n]*$)(\d+\n)*-1(\n|$)/,
    read: ([file], _, circuit) => ({
      fixedBlock: readFixedBlocks(file, hypergraphFor(file, circuit).vertexCount),
    }),
  },
  {
    extensions: ['csv', 'tsv'],
    trustsName: true,
    signature:
      /^([^\n(){]*\n){0,5}[^\n,;(]+([,;]) ?"?\d[\d.,]*"? ?\2 ?"?\d|^(.*\n){0,5}"?\w+"?[,; ]+"?start"?[,; ]+"?end\b|^(.*\n){0,5}.*[,; ]"?area\b.*[,; ]"?delay\b/i,
    read: ([file], reading, circuit) =>
      circuit.dataflow
        ? componentViews([file], reading, circuit)
        : { idleProfile: readIdleProfile(file, hypergraphFor(file, circuit), reading) },
  },
];
