type Settings = Readonly<Record<string, string | number | null | undefined>>;

function withQuery(path: string, settings: Settings = {}): string {
  const given = Object.entries(settings).filter(([, value]) => value != null);
  const query = new URLSearchParams(given.map(([key, value]) => [key, String(value)]));
  return given.length === 0 ? path : `${path}?${query.toString()}`;
}

/** Every page's address. All but Home lie under `/studio`, clear of the API's own routes. */
export const paths = {
  home: '/',
  runs: '/studio/runs',
  flows: '/studio/flows',
  studies: '/studio/studies',
  circuit: (id: string) => `/studio/circuits/${id}`,
  run: (id: string, tab?: string) => `/studio/runs/${id}${tab ? `/${tab}` : ''}`,
  flow: (id: string) => `/studio/flows/${id}`,
  study: (id: string) => `/studio/studies/${id}`,
  compare: (a?: string, b?: string) => withQuery('/studio/compare', { a, b }),
  start: (kind: string, settings?: Settings) => withQuery(`/studio/new/${kind}`, settings),
};
