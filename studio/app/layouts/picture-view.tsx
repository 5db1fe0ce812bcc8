import { useCallback, type ReactNode } from 'react';
import { request } from '../api/http';
import { useFetched } from '../api/use-load';
import { Loaded } from '../ui/states';
import type { Hint } from './hint';
import { Viewport } from './viewport';

/** The server's SVG without its white page, and with each title moved to its parent's `data-name`. */
async function loadPicture(url: string): Promise<SVGSVGElement> {
  const text = await (await request(url)).text();
  const picture = new DOMParser().parseFromString(text, 'image/svg+xml').querySelector('svg');
  if (!picture) throw new Error('the picture is not SVG');
  picture.querySelector(':scope > title + rect')?.remove();
  for (const title of picture.querySelectorAll('title')) {
    const attribute = title.parentNode === picture ? 'aria-label' : 'data-name';
    title.parentElement?.setAttribute(attribute, title.textContent);
    title.remove();
  }
  return picture;
}

/** A title reads `name: detail`, or is just a name. */
function partsOf(element: Element): Omit<Hint, 'box'> {
  const [name, ...rest] = (element.getAttribute('data-name') ?? '').split(': ');
  return { name, detail: rest.join(': ') };
}

function hintOf(picture: SVGSVGElement, element: Element | null | undefined): Hint | undefined {
  if (!element) return undefined;
  const [whole, own] = [picture.getBoundingClientRect(), element.getBoundingClientRect()];
  const unit = picture.viewBox.baseVal.width / whole.width;
  const [x, y] = [(own.x - whole.x) * unit, (own.y - whole.y) * unit];
  return { ...partsOf(element), box: { x, y, width: own.width * unit, height: own.height * unit } };
}

function findIn(picture: SVGSVGElement, text: string): Element | undefined {
  const named = [...picture.querySelectorAll('[data-name]')];
  return (
    named.find((element) => partsOf(element).name === text) ??
    named.find((element) => partsOf(element).name.toLowerCase().includes(text.toLowerCase()))
  );
}

function Picture({ picture }: { picture: SVGSVGElement }): ReactNode {
  const { width, height } = picture.viewBox.baseVal;
  const hang = useCallback(
    (holder: HTMLDivElement | null) => holder?.replaceChildren(picture),
    [picture],
  );
  return (
    <Viewport
      content={{ width, height }}
      hintAt={({ target }) => hintOf(picture, target.closest('[data-name]'))}
      find={(text) => hintOf(picture, findIn(picture, text))}
    >
      {({ x, y, scale }) => (
        <div className="picture">
          <div
            ref={hang}
            style={{ width, height, transform: `translate(${x}px, ${y}px) scale(${scale})` }}
          />
        </div>
      )}
    </Viewport>
  );
}

export function PictureView({ url }: { url: string }): ReactNode {
  const load = useFetched(useCallback(() => loadPicture(url), [url]));
  return <Loaded load={load}>{(picture) => <Picture picture={picture} />}</Loaded>;
}
