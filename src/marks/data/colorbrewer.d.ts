// The package has no types for its table of palettes.
declare module 'chroma-js/src/colors/colorbrewer.js' {
  /** The CSS colours of each of Cynthia Brewer's palettes, by its name. */
  const palettes: Record<string, string[]>;
  export default palettes;
}
