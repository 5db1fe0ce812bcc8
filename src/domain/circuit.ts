import type { Hypergraph } from './hypergraph.js';

/** A file as the user gave it, perhaps gzipped. Its name is a label, never a path to open. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Whichever views of a design its files give. */
export interface Circuit {
  readonly hypergraph?: Hypergraph;
  /** For each vertex of the hypergraph, the block that it must lie in, or -1 if it is free. */
  readonly fixedBlock?: Int32Array;
}
