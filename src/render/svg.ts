/** Markup that is safe to embed. A plain string is always text, and is escaped. */
export interface Markup {
  readonly xml: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;
type Content = Markup | string | readonly Content[];

export const INK = '#1f2933';
export const MUTED = '#6b7785';
export const FAINT = '#e4e8ec';
export const ALERT = '#d1242f';

/** Also replaces the characters that XML cannot hold at all. */
function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function serialise(content: Content): string {
  if (typeof content === 'string') return escape(content);
  return 'xml' in content ? content.xml : content.map(serialise).join('');
}

/** A coordinate, to a hundredth of a pixel. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): Markup {
  let opening = tag;
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    opening += ` ${name}="${typeof value === 'number' ? rounded(value) : escape(value)}"`;
  }
  const inner = serialise(content);
  return { xml: inner === '' ? `<${opening}/>` : `<${opening}>${inner}</${tag}>` };
}

export function label(x: number, y: number, text: string, style: Attributes = {}): Markup {
  return element('text', { x, y, ...style }, text);
}

/** The title of a picture, clipped to `length` characters. */
export function heading(x: number, y: number, title: string, length: number): Markup {
  return label(x, y, clipped(title, length), { 'font-size': 16, 'font-weight': 600 });
}

/** The width of a letter, as a share of the font size. */
const LETTER = 0.62;
const SMALLEST_FONT = 5;

/** The font size at which a text fits in a box, up to `most`. Nothing if it could not be read. */
export function fontSizeIn(
  width: number,
  height: number,
  text: string,
  most: number,
): number | undefined {
  const size = Math.min(most, 0.8 * height, width / (LETTER * text.length + 0.5));
  return size < SMALLEST_FONT ? undefined : size;
}

/** What a viewer shows when the pointer rests on the parent element. */
export function tooltip(text: string): Markup {
  return element('title', {}, text);
}

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A number with its thousands grouped. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** The same for a measure, cut to a few significant digits. */
export function brief(value: number, digits = 5): string {
  return Number(value.toPrecision(digits)).toLocaleString('en-GB');
}

/** Any number of colours, neighbours far apart: the hue advances by the golden angle. */
export function categoryColour(index: number): string {
  return `hsl(${Math.round(212 + index * 137.508) % 360},62%,${[48, 56, 40][index % 3]}%)`;
}

/** A whole picture on a white page. */
export function svgDocument(
  width: number,
  height: number,
  title: string,
  ...content: Content[]
): string {
  const page = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
    'font-size': 12,
    fill: INK,
  };
  const paper = element('rect', { width, height, fill: '#fff' });
  return `${element('svg', page, tooltip(title), paper, content).xml}\n`;
}
