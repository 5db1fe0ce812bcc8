/** Many names as one string and its offsets, which is stored and loaded without a step per name. */
export interface PackedNames {
  readonly text: string;
  readonly start: Int32Array;
}

export function packNames(names: readonly string[]): PackedNames {
  const start = new Int32Array(names.length + 1);
  for (const [index, name] of names.entries()) start[index + 1] = start[index] + name.length;
  return { text: names.join(''), start };
}

/** The name at `index`; where there are no names, the index counted from 1. */
export function nameAt(names: PackedNames | undefined, index: number): string {
  return names ? names.text.slice(names.start[index], names.start[index + 1]) : String(index + 1);
}
