import { pinNames, type LibraryCell } from '../src/domain/netlist/library.js';

const ROW_HEIGHT = 6;
const LAYERS = ['HORIZONTAL', 'VERTICAL', 'HORIZONTAL', 'VERTICAL'];

/** A made-up LEF for built-in cells: sites of 1 by 6 microns, and a pin on each of the first sites. */
export function exampleLef(cells: readonly LibraryCell[]): string {
  const layers = LAYERS.map(
    (direction, at) =>
      `LAYER metal${at + 1}\n  TYPE ROUTING ;\n  DIRECTION ${direction} ;\n  PITCH 0.5 ;\n  WIDTH 0.2 ;\nEND metal${at + 1}\n`,
  );
  const site = `SITE core\n  CLASS CORE ;\n  SIZE 1 BY ${ROW_HEIGHT} ;\nEND core\n`;
  const head = 'VERSION 5.6 ;\nUNITS\n  DATABASE MICRONS 1000 ;\nEND UNITS\n';
  return [head, ...layers, site, ...cells.map(macroOf), 'END LIBRARY\n'].join('\n');
}

function macroOf(cell: LibraryCell): string {
  const pins = pinNames(cell).map((pin, at) => {
    const direction = at < cell.inputs.length ? 'INPUT' : 'OUTPUT';
    const port = `PORT LAYER metal1 ; RECT ${at}.1 2.1 ${at}.4 3.4 ; END`;
    return `  PIN ${pin} DIRECTION ${direction} ; ${port} END ${pin}\n`;
  });
  const size = `SIZE ${cell.area / ROW_HEIGHT} BY ${ROW_HEIGHT}`;
  return `MACRO ${cell.name}\n  CLASS CORE ;\n  ${size} ;\n  SYMMETRY X Y ;\n  SITE core ;\n${pins.join('')}END ${cell.name}\n`;
}
