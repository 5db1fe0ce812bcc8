import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { request } from '../api/http';
import { useAction } from '../api/use-action';
import { Refusal } from './states';

/** Long enough for the browser to have begun saving. */
const KEEP_MS = 60_000;

interface FileLink {
  readonly name: string;
  readonly url: string;
}

/** A plain link could not carry the access token. */
async function save({ name, url }: FileLink): Promise<void> {
  const bytes = await (await request(url)).blob();
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export function Downloads({ files }: { files: readonly FileLink[] }): ReactNode {
  const saving = useAction(save);
  return (
    <div className="downloads row wraps" aria-busy={saving.pending}>
      {files.map((file) => (
        <button key={file.url} className="chip clipped" onClick={() => saving.start(file)}>
          <Download /> {file.name}
        </button>
      ))}
      <Refusal failure={saving.failure} />
    </div>
  );
}
