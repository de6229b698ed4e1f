/** The colours that PyMOL 3.1 names and CSS does not. Of its elements, only the five commonest are here. */
const NAMED = `bluewhite d9d9ff brightorange ffb233 carbon 33ff33 dash ffff00 deepblue 4040a6 deepolive 99991a
  deeppurple 991a99 deepsalmon ff8080 deepteal 1a9999 density 1a1a99 dirtyviolet b28080 forest 339933 greencyan 40ffbf
  hydrogen e5e5e5 lightmagenta ff33cc lightorange ffcc80 lightteal 66b2b2 limon bfff40 marine 0080ff nitrogen 3333ff
  oxygen ff4d4d palecyan ccffff paleyellow ffff80 purpleblue 8000ff raspberry b24d66 ruby 993333 sand b88c4d slate 8080ff
  smudge 8cb266 splitpea 85bf00 sulfur e5c640 tv_blue 4d4dff tv_green 33ff33 tv_orange ff8c26 tv_red ff3333
  tv_yellow ffff33 violetpurple 8c4099 warmpink d93380 yelloworange ffde5e`.split(/\s+/);

/** As 0xRRGGBB. The grays run from `gray00`, which is black, to `gray99`, which is white. */
export function pymolColor(text: string): number | undefined {
  const name = text.trim().toLowerCase();
  const [, level] = /^gr[ae]y(\d\d)$/.exec(name) ?? [];
  if (level) return 0x010101 * Math.round((255 * +level) / 99);
  const index = NAMED.indexOf(name);
  return index % 2 ? undefined : parseInt(NAMED[index + 1], 16);
}
