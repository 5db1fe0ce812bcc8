import { NetkilnError } from '../domain/errors.js';
import type { Hypergraph } from '../domain/hypergraph.js';
import { FIRST_EDITION, type Reading } from '../domain/reading.js';
import { Warnings } from '../domain/warnings.js';
import { readHgr } from './hgr.js';
import { readMetis, type MetisRules } from './metis.js';
import { extensionOf, type TextFile } from './text/text-file.js';

const HMETIS_EXTENSIONS = ['hgr', 'hmetis'];
const METIS_EXTENSIONS = ['graph', 'metis', 'mgraph'];

function attempt(read: () => Hypergraph): Hypergraph | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof NetkilnError) return undefined;
    throw thrown;
  }
}

/**
 * Reads an hMETIS hypergraph or a METIS graph, which look alike. The name decides if the content
 * fits it. Otherwise a file is a graph if every edge stands at both its ends, as is no accident.
 */
export function readHypergraphFile(file: TextFile, reading: Reading): Hypergraph {
  const asHypergraph = (): Hypergraph => readHgr(file, reading.limits);
  if (reading.edition === FIRST_EDITION) return asHypergraph();
  const warn = (reason: string): void =>
    reading.warnings.add(reason, { at: () => ({ file: file.name }) });
  /** Only the reading that is taken may warn. */
  const asGraph = (rules: MetisRules): Hypergraph | undefined => {
    const warnings = new Warnings();
    const graph = attempt(() => readMetis(file, { ...reading, warnings }, rules));
    for (const warning of graph ? warnings.list() : []) reading.warnings.add(warning);
    return graph;
  };
  const asStrictGraph = (): Hypergraph | undefined =>
    asGraph({ isStrict: true }) ?? asGraph({ isStrict: true, skipsEmptyLines: true });

  const extension = extensionOf(file.name);
  if (HMETIS_EXTENSIONS.includes(extension)) {
    const hypergraph = attempt(asHypergraph);
    const graph = asStrictGraph();
    if (hypergraph && graph && graph.netCount > graph.vertexCount)
      warn(
        'this is read as hMETIS by its name, but is also a METIS graph: if it is one, name it .graph',
      );
    return hypergraph ?? graph ?? asHypergraph();
  }
  const graph = asStrictGraph();
  if (graph) return graph;
  if (!METIS_EXTENSIONS.includes(extension)) return asHypergraph();
  const tolerated = asGraph({});
  if (tolerated) return tolerated;
  const hypergraph = attempt(asHypergraph);
  if (!hypergraph) return readMetis(file, reading);
  warn('this is no sound METIS graph, and is read as an hMETIS hypergraph');
  return hypergraph;
}
