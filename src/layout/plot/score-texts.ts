const TITLES = { iptm: 'ipTM', ptm: 'pTM' };

/** Such as `ipTM 0.87`, from a structure's properties. A lone chain has an ipTM of 0 from some programs, and none from others. */
export const scoreTexts = (properties: Readonly<Record<string, string>>): string[] =>
  Object.entries(TITLES).flatMap(([name, title]) =>
    +properties[name] > 0 ? `${title} ${(+properties[name]).toFixed(2)}` : [],
  );
