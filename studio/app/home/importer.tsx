import { Upload } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { useAction } from '../api/use-action';
import { counted } from '../format';
import { paths } from '../paths';
import { Refusal, Spinner } from '../ui/states';
import { Excerpt } from './excerpt';
import { importFiles } from './import-files';

/** Takes files that are dropped anywhere on the page. Returns whether some are being held over it. */
function useDrop(take: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  const handle = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') take([...event.dataTransfer.files]);
  });
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, (event) => handle(event), { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return isOver;
}

export function Importer(): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const [files, setFiles] = useState<readonly File[]>([]);
  const importing = useAction(async (given: File[]) => {
    if (given.length === 0) return;
    setFiles(given);
    navigate(paths.circuit(await importFiles(given)));
  });
  const isOver = useDrop(importing.start);
  const { pending, failure } = importing;
  return (
    <section className="importer" aria-label="Import" data-over={isOver}>
      {failure ? (
        <>
          <Refusal failure={failure} />
          <Excerpt files={files} place={failure.place} />
        </>
      ) : (
        <>
          <span className="glyph">{pending ? <Spinner /> : <Upload />}</span>
          <h2>
            {pending ? `Reading ${counted(files.length, 'file')}…` : 'Drop a circuit’s files here'}
          </h2>
          <p className="muted small">
            hMETIS, Bookshelf, LEF and DEF, Verilog, BLIF, ISPD grids and more, gzipped or not.
            Files dropped together make one circuit.
          </p>
        </>
      )}
      <button className="button" disabled={pending} onClick={() => picker.current?.click()}>
        Choose files
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          importing.start([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </section>
  );
}
