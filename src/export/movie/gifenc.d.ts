// The package has no types.
declare module 'gifenc' {
  /** Red, green and blue of each colour, from 0 to 255. */
  export type Palette = number[][];

  interface FrameOptions {
    palette?: Palette;
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
  export function quantize(pixels: Uint8Array, maxColors: number): Palette;
  export function nearestColorIndex(palette: Palette, color: number[]): number;
}
