import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { request } from '../api/http';

/** More than this goes as a multipart form, which the server need not parse as JSON. */
const MAX_INLINE_BYTES = 4 * 2 ** 20;

const IMPORT = graphql(`
  mutation Import($files: [FileInput!]!) {
    importCircuit(input: { files: $files }) {
      id
    }
  }
`);

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(/;base64,(.*)/.exec(reader.result as string)?.[1] ?? '');
    reader.onerror = () => reject(new Error(`cannot read ${file.name}: is it a folder?`));
    reader.readAsDataURL(file);
  });
}

/** Imports the files as one circuit, and returns its id. */
export async function importFiles(given: readonly File[]): Promise<string> {
  if (given.reduce((sum, { size }) => sum + size, 0) > MAX_INLINE_BYTES) {
    const body = new FormData();
    for (const file of given) body.append('file', file);
    const response = await request('/circuits', { method: 'POST', body });
    return ((await response.json()) as { id: string }).id;
  }
  const files = await Promise.all(
    given.map(async (file) => ({
      name: file.name,
      content: await base64Of(file),
      encoding: 'BASE64' as const,
    })),
  );
  return (await mutate(IMPORT, { files })).importCircuit.id;
}
