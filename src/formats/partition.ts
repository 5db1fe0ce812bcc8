import type { SourceFile } from '../domain/circuit.js';
import { DEFAULT_LIMITS, type InputLimits } from '../domain/limits.js';
import { FREE, type Partition } from '../domain/partition/instance.js';
import { decodeFiles } from './text/decode.js';
import { LineScanner } from './text/line-scanner.js';
import type { TextFile } from './text/text-file.js';

export { writeHgr } from './hgr.js';

const MAX_BLOCK = 2 ** 31 - 1;

function readBlocks(file: TextFile, vertexCount: number, lowest: number): Int32Array {
  const scanner = new LineScanner(file);
  const blocks = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    scanner.requireRecord('vertices', vertex, vertexCount);
    blocks[vertex] = scanner.integer('a block', lowest, MAX_BLOCK);
    scanner.endRecord();
  }
  scanner.endFile(`a line for each of the ${vertexCount} vertices`);
  return blocks;
}

/** Reads one block a line. Whether those blocks exist is for the caller to check. */
export function readPartition(
  file: SourceFile,
  vertexCount: number,
  limits: InputLimits = DEFAULT_LIMITS,
): Partition {
  return readBlocks(decodeFiles([file], limits)[0], vertexCount, 0);
}

/** Reads an hMETIS `.fix` file: a partition in which -1 leaves a vertex free. */
export function readFixedBlocks(file: TextFile, vertexCount: number): Int32Array {
  return readBlocks(file, vertexCount, FREE);
}

export function writePartition(partition: Partition): string {
  return `${partition.join('\n')}\n`;
}
