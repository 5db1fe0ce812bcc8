import type { SourceFile } from '../domain/circuit.js';
import { DEFAULT_LIMITS, type InputLimits } from '../domain/limits.js';
import { FREE, type Partition } from '../domain/partition/instance.js';
import { decodeFiles } from './text/decode.js';
import { LineScanner } from './text/line-scanner.js';
import type { TextFile } from './text/text-file.js';

export { writeHgr } from './hgr.js';

const MAX_BLOCK = 2 ** 31 - 1;

function readBlocks(
  file: TextFile,
  vertexCount: number,
  lowest: number,
  highest: number,
): Int32Array {
  const scanner = new LineScanner(file);
  const blocks = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    scanner.requireRecord('vertices', vertex, vertexCount);
    blocks[vertex] = scanner.integer('a block', lowest, highest);
    scanner.endRecord();
  }
  scanner.endFile(`a line for each of the ${vertexCount} vertices`);
  return blocks;
}

/** Reads one block a line, each below `parts`. */
export function readPartition(
  file: SourceFile,
  vertexCount: number,
  limits: InputLimits = DEFAULT_LIMITS,
  parts = MAX_BLOCK + 1,
): Partition {
  return readBlocks(decodeFiles([file], limits)[0], vertexCount, 0, parts - 1);
}

/** Reads an hMETIS `.fix` file: a partition in which -1 leaves a vertex free. */
export function readFixedBlocks(file: TextFile, vertexCount: number): Int32Array {
  return readBlocks(file, vertexCount, FREE, MAX_BLOCK);
}

export function writePartition(partition: Partition): string {
  return `${partition.join('\n')}\n`;
}
